"""Jobs that find fields."""
