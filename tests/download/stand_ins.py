"""Stand-ins for the outside services, for tests in this process or in others.

with ClimateDataStore() as store, Erddap() as erddap:
    study["bathymetry"] = {"source": "etopo", "url": erddap.address}
    subprocess.run(command, env=os.environ | environment(tmp_path, store))
"""

import os
from pathlib import Path

from download.cds_stand_in import ClimateDataStore, zipped
from download.map_stand_ins import CoverageService, Erddap, FeatureService, WebSite
from download.marine_stand_in import CopernicusMarine
from download.server import cut, halved, instead, web_page

__all__ = [
    "ClimateDataStore",
    "CopernicusMarine",
    "CoverageService",
    "Erddap",
    "FeatureService",
    "WebSite",
    "cut",
    "environment",
    "halved",
    "instead",
    "web_page",
    "zipped",
]

_CREDENTIALS = (
    "CDSAPI_URL",
    "CDSAPI_KEY",
    "CDSAPI_RC",
    "COPERNICUSMARINE_SERVICE_USERNAME",
    "COPERNICUSMARINE_SERVICE_PASSWORD",
    "COPERNICUSMARINE_CREDENTIALS_DIRECTORY",
    "COPERNICUSMARINE_MYOCEAN_AUTH",
)


def environment(home, *stand_ins):
    """Variables that hide the user's credentials, and let Python reach only these stand-ins."""
    paths = [str(Path(__file__).with_name("startup")), os.environ.get("PYTHONPATH")]
    variables = dict.fromkeys(_CREDENTIALS, "") | {
        "HOME": str(home),
        "PYTHONPATH": os.pathsep.join(filter(None, paths)),
        "NO_PROXY": "*",
        "no_proxy": "*",
        "HTTP_PROXY": "",
        "HTTPS_PROXY": "",
        "AWS_EC2_METADATA_DISABLED": "true",
    }
    for stand_in in stand_ins:
        variables |= stand_in.environment()
    return variables
