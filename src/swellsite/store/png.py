"""Figures, which carry their provenance as text."""

from PIL import Image

from swellsite.core.atomic import StrPath


def attributes(path: StrPath) -> dict[str, str]:
    """A figure's metadata."""
    with Image.open(path) as image:
        return {str(key): value for key, value in image.info.items()}
