from swellsite.workflow.job import run
from swellsite.core.geodesy import widened
from swellsite.core.secrets import public_url
from swellsite.download.layers import fetch_layer
from swellsite.readers.options import FeatureFile
from swellsite.sites.layers import cleaned_layer
from swellsite.store import geopackage
from swellsite.store.provenance import Provenance
from swellsite.study.settings.study_file import StudyFile


def main(
    section: str,
    layer: str,
    geography: str,
    cleaned: str,
    config: StudyFile,
    provenance: Provenance,
) -> None:
    """Download or read one restriction or allowed area, and store the part near the study."""
    # The rule's params track these settings too, but omit any secret in a URL, so read the config.
    settings, regions = config.layer(section, layer), geopackage.read(geography, "regions")
    file, name = settings.part(FeatureFile), ""
    if settings.url:
        path = fetch_layer(settings, widened(regions.total_bounds, 20_000), config.downloads)
        file.path, name = str(path), public_url(settings.url)
        provenance.sources.append(name)
    features = cleaned_layer(file, f"{section}.{layer}", regions, name)
    geopackage.write(cleaned, {"features": features}, provenance)


if __name__ == "__main__":
    run(main)
