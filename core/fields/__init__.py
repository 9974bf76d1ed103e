"""Finding fields in an image: edges, regions and their outlines."""
