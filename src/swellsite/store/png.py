"""Read the provenance that a PNG figure carries as text."""

from collections.abc import Container

from PIL import Image

from swellsite.core.atomic import StrPath


def attributes(path: StrPath, names: Container[str] | None = None) -> dict[str, str]:
    """Return a PNG file's metadata: all of it, or the entries in `names` that it has."""
    with Image.open(path) as image:
        metadata = {str(key): value for key, value in image.info.items()}
    return {name: text for name, text in metadata.items() if names is None or name in names}
