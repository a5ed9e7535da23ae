import os
import tempfile
from pathlib import Path

# A shell that is set up for a real site must not point the tests at its bucket or its mail.
for name in (
    "SITE_URL",
    "EMAIL_URL",
    "S3_BUCKET",
    "STATIC_ROOT",
    "TWO_FACTOR_ROLES",
    "PROXY_COUNT",
):
    os.environ.pop(name, None)

from tgo_portal.settings import *  # noqa: E402, F403
from tgo_portal.settings import DATABASES  # noqa: E402

SECRET_KEY = "only for tests"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True

DATABASES["default"]["CONN_MAX_AGE"] = 0
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, as on a real site, so that the browser tests' threads each have a connection.
    DATABASES["default"]["TEST"] = {
        "NAME": str(Path(tempfile.gettempdir()) / f"tgo-portal-test-{os.getpid()}.sqlite3")
    }
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
