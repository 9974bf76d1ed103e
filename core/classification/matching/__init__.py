"""Brings another image to a saved model's bands, dates and units."""
