from _job import run
from swellsite.conventions import Settings
from swellsite.sites.layers import cleaned_layer
from swellsite.store import geopackage
from swellsite.store.provenance import Provenance


def clean_layer(
    section: str,
    layer: str,
    settings: Settings,
    geography: str,
    cleaned: str,
    provenance: Provenance,
) -> None:
    features = cleaned_layer(settings, f"{section}.{layer}", geopackage.read(geography, "regions"))
    geopackage.write(cleaned, {"features": features}, provenance)


if __name__ == "__main__":
    run(clean_layer)
