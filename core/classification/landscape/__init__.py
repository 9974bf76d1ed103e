"""A model of the whole landscape: the trained classes, those that answers name, and the land that is neither."""
