"""Check that a wave service's client is installed, and find the user's credentials for it.

Credentials are looked up here, where the clients would look, because importing
`copernicusmarine` takes seconds and closes the log handlers of the process that does it.
"""

import base64
import configparser
import netrc
import os
from importlib.util import find_spec
from pathlib import Path

from swellsite.core.errors import InputError

COPERNICUS = "Copernicus Marine"
ERA5 = "ERA5 (Climate Data Store)"

COPERNICUS_LOGIN = (
    "Register at https://data.marine.copernicus.eu/register, then run `copernicusmarine login`, "
    "or set COPERNICUSMARINE_SERVICE_USERNAME and COPERNICUSMARINE_SERVICE_PASSWORD."
)
ERA5_LOGIN = (
    "Copy the address and your key from https://cds.climate.copernicus.eu/how-to-api into "
    "~/.cdsapirc, or set CDSAPI_URL and CDSAPI_KEY."
)


def copernicus_login() -> tuple[str, str]:
    """Return the user's name and password for Copernicus Marine, or raise an `InputError`.

    Environment variables come first, then the login that the client has saved.
    """
    _require_client(COPERNICUS, "copernicusmarine", "copernicus")
    user, password = (os.getenv(f"COPERNICUSMARINE_SERVICE_{n}") for n in ("USERNAME", "PASSWORD"))
    if not (user and password):
        saved_user, saved_password = _saved_copernicus_login()
        user, password = user or saved_user, password or saved_password
    if not (user and password):
        raise InputError(f"{COPERNICUS}: no credentials were found. {COPERNICUS_LOGIN}")
    return user, password


def era5_login() -> tuple[str, str]:
    """Return the Climate Data Store's URL and the user's key, or raise an `InputError`.

    Environment variables come first, then the file `~/.cdsapirc`.
    """
    _require_client(ERA5, "cdsapi", "era5")
    try:
        lines = Path(os.getenv("CDSAPI_RC") or Path.home() / ".cdsapirc").read_text().splitlines()
    except (OSError, ValueError):
        lines = []
    saved = {name.strip(): text.strip() for name, _, text in (x.partition(":") for x in lines)}
    url, key = (
        os.getenv(f"CDSAPI_{n.upper()}", "").strip() or saved.get(n) for n in ("url", "key")
    )
    if not (url and key):
        raise InputError(f"{ERA5}: no credentials were found. {ERA5_LOGIN}")
    if ":" in key:
        raise InputError(f"{ERA5}: the key has the retired form UID:KEY. {ERA5_LOGIN}")
    return url, key


def _require_client(source: str, module: str, extra: str) -> None:
    """Raise an `InputError` that says how to install a service's client, if it is missing."""
    if not find_spec(module):
        raise InputError(
            f"{source}: its client is not installed. Run `pip install {module}`, or "
            f'`pip install ".[{extra}]"` in a clone of Swellsite.'
        )


def _saved_copernicus_login() -> tuple[str, str]:
    """Return the name and password in the client's credentials file, or else in `~/.netrc`.

    Both are empty if no login has been saved.
    """
    home = os.getenv("COPERNICUSMARINE_CREDENTIALS_DIRECTORY") or Path.home()
    path = Path(home, ".copernicusmarine", ".copernicusmarine-credentials")
    try:
        if path.exists():
            saved = configparser.RawConfigParser()
            saved.read_string(base64.b64decode(path.read_bytes()).decode())
            return saved.get("credentials", "username"), saved.get("credentials", "password")
        path = Path.home() / ".netrc"
        hosts = netrc.netrc(path).hosts if path.exists() else {}
        user, _, password = hosts.get("auth.marine.copernicus.eu", ("", "", ""))
        return user, password or ""
    except (OSError, ValueError, configparser.Error, netrc.NetrcParseError):
        pass
    # Raise outside the `except` block, because the parsers' errors quote the file and its password.
    raise InputError(f"{COPERNICUS}: cannot read the credentials in {path}. {COPERNICUS_LOGIN}")
