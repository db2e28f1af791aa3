"""Pointing `copernicusmarine` at the stand-in named by COPERNICUSMARINE_CONFIG_URL."""

import os
import sys
from importlib.machinery import PathFinder


def redirect(assign=setattr):
    """Change what the client has no setting for. A test may pass `monkeypatch.setattr`."""
    from copernicusmarine.core_functions import credentials_utils as login
    from copernicusmarine.core_functions import custom_open_zarr, marine_datastore_config
    from copernicusmarine.core_functions.custom_s3_store_zarr_v3 import CustomS3StoreZarrV3
    from copernicusmarine.core_functions.utils import parse_access_dataset_url

    config = os.environ["COPERNICUSMARINE_CONFIG_URL"]
    root = config.rpartition("/")[0]
    assign(marine_datastore_config, "MARINE_DATASTORE_CONFIG_URL_DIRECT", config)
    assign(marine_datastore_config, "MARINE_DATASTORE_CONFIG_URL_CDN", config)
    assign(login, "COPERNICUS_MARINE_AUTH_SYSTEM_TOKEN_ENDPOINT", f"{root}/token")
    assign(login, "COPERNICUS_MARINE_AUTH_SYSTEM_USERINFO_ENDPOINT", f"{root}/userinfo")

    def keeping_the_port(url):
        return root, *parse_access_dataset_url(url)[1:]

    assign(custom_open_zarr, "parse_access_dataset_url", keeping_the_port)
    # No user name, one try and no wait: its own nine tries at a chunk take four minutes.
    assign(CustomS3StoreZarrV3.__init__, "__defaults__", (None, 1, 0))


class _Finder:
    @staticmethod
    def find_spec(name, path=None, target=None):
        if name != "copernicusmarine" or not (spec := PathFinder.find_spec(name)):
            return None
        load = spec.loader.exec_module

        def load_and_redirect(module):
            load(module)
            redirect()

        spec.loader.exec_module = load_and_redirect
        return spec


def on_import():
    """Redirect the client if it is ever imported, which few processes do."""
    if "COPERNICUSMARINE_CONFIG_URL" in os.environ:
        sys.meta_path.insert(0, _Finder)
