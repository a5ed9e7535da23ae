"""Which release this is, where a site keeps its data, and its generated secret key."""

import os
import secrets
import tempfile
import tomllib
from contextlib import suppress
from importlib import metadata
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
# A wheel carries the templates and static files inside the package.
INSTALLED = (PACKAGE / "templates").is_dir()
ASSETS = PACKAGE if INSTALLED else PACKAGE.parent


def version() -> str:
    if INSTALLED:
        return metadata.version("tgo-portal")
    return str(tomllib.loads((ASSETS / "pyproject.toml").read_text("utf-8"))["project"]["version"])


def data_dir() -> Path:
    default = Path("tgo-portal-data") if INSTALLED else ASSETS / "data"
    return Path(os.environ.get("DATA_DIR") or default).expanduser().resolve()


def secret_key() -> str:
    """Return the secret key, which is empty until the site is prepared."""
    path = data_dir() / "secret_key"
    return os.environ.get("SECRET_KEY") or (path.read_text().strip() if path.exists() else "")


def prepare() -> None:
    data_dir().mkdir(mode=0o700, parents=True, exist_ok=True)
    if secret_key():
        return
    # Linked into place, so that processes starting together all end up with one whole key.
    with tempfile.NamedTemporaryFile("w", dir=data_dir()) as draft, suppress(FileExistsError):
        draft.write(secrets.token_urlsafe(50))
        draft.flush()
        os.link(draft.name, data_dir() / "secret_key")
