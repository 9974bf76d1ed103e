"""Paddy detection by linear discriminants."""
