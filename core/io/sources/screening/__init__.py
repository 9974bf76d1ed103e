"""Understands a user's images: what each band is, its units, and which of its values are not ground.

Every job opens its images here, so all read one file alike. docs/inputs.md states the rules.
"""

from .opening import name_of, open_image, open_images, open_layers

__all__ = ["name_of", "open_image", "open_images", "open_layers"]
