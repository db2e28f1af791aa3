"""Figures, which carry their provenance as text."""

from collections.abc import Container

from PIL import Image

from swellsite.core.atomic import StrPath


def attributes(path: StrPath, names: Container[str] | None = None) -> dict[str, str]:
    """A figure's metadata, or those of these that it has."""
    with Image.open(path) as image:
        found = {str(key): value for key, value in image.info.items()}
    return {name: text for name, text in found.items() if names is None or name in names}
