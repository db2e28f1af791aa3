from swellsite.workflow.job import run
from swellsite.core.conventions import Settings
from swellsite.core.geodesy import widened
from swellsite.core.secrets import public_url
from swellsite.download.layers import fetch_layer
from swellsite.sites.layers import cleaned_layer
from swellsite.store import geopackage
from swellsite.store.provenance import Provenance


def main(
    section: str, layer: str, geography: str, cleaned: str, config: Settings, provenance: Provenance
) -> None:
    # The params say the same, and track it, but without the secret that an address may hold.
    settings, regions = config[section][layer], geopackage.read(geography, "regions")
    if "url" in settings:
        path = fetch_layer(settings, widened(regions.total_bounds, 20_000), config["downloads"])
        settings = settings | {"path": str(path), "name": public_url(settings["url"])}
        provenance.sources.append(settings["name"])
    features = cleaned_layer(settings, f"{section}.{layer}", regions)
    geopackage.write(cleaned, {"features": features}, provenance)


if __name__ == "__main__":
    run(main)
