"""Settings. What differs between sites comes from the environment: see docs/deployment.md."""

import os
from importlib.metadata import distribution
from importlib.resources import files
from importlib.util import find_spec
from typing import Any
from urllib.parse import urlsplit

import django_stubs_ext
import environ
from django.core.exceptions import ImproperlyConfigured

from . import site, variables

django_stubs_ext.monkeypatch()
# An empty variable counts as unset, which is how Compose passes on one that it was not given.
env = environ.Env()
env.ENVIRON = {name: value for name, value in os.environ.items() if value}

DATA_DIR = site.data_dir()
SECRET_KEY = site.secret_key()
DEBUG = env.bool("DEBUG", default=False)

SITE_URL = env.str("SITE_URL", default="").rstrip("/")
_url = urlsplit(SITE_URL)
if SITE_URL and (_url.scheme not in {"http", "https"} or not _url.hostname or _url.path):
    raise ImproperlyConfigured(f"SITE_URL must be like https://example.org, not {SITE_URL!r}.")
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]"]
ALLOWED_HOSTS += variables.names_in(env.str("ALLOWED_HOSTS", default=""))
if _url.hostname:
    ALLOWED_HOSTS.append(_url.hostname)
    CSRF_TRUSTED_ORIGINS = [SITE_URL]

# An https address means production, behind a proxy that holds the certificate.
PRODUCTION = _url.scheme == "https"
ALLAUTH_TRUSTED_PROXY_COUNT = env.int("PROXY_COUNT", default=1 if PRODUCTION else 0)
if PRODUCTION:
    DEBUG = False
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = ["^health/$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

INSTALLED_APPS = [
    "tgo_portal.core",
    "tgo_portal.accounts",
    "tgo_portal.form_guard",
    "tgo_portal.notifications",
    "tgo_portal.audit",
    "tgo_portal.organisations",
    "tgo_portal.factors",
    "tgo_portal.projects",
    "tgo_portal.monitoring",
    "tgo_portal.report_content",
    "tgo_portal.evidence",
    "tgo_portal.logs",
    "tgo_portal.calculation",
    "tgo_portal.checks",
    "tgo_portal.imports",
    "tgo_portal.grid",
    "tgo_portal.sites",
    "tgo_portal.reports",
    "tgo_portal.forecasts",
    "tgo_portal.verification",
    "tgo_portal.factor_pages",
    "tgo_portal.clerks",
    "tgo_portal.dashboard",
    "tgo_portal.quick_estimates",
    "tgo_portal.deletion",
    "tgo_portal.editions",
    "tgo_portal.factor_requests",
    "tgo_portal.api",
    "tgo_portal.operations",
    "tgo_portal.demo",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "bootstrap",
    "crispy_forms",
    "crispy_bootstrap5",
    "django_htmx",
    "django_tasks",
    "django_tasks_db",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "tgo_portal.core.middleware.language",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "tgo_portal.accounts.two_factor.RequireTwoFactor",
    "tgo_portal.core.middleware.content_security_policy",
    "tgo_portal.core.stores.middleware.ExplainStoreErrors",
    "tgo_portal.form_guard.middleware.FormGuard",  # last, so that it wraps only the view
]

ROOT_URLCONF = "tgo_portal.urls"
WSGI_APPLICATION = "tgo_portal.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [site.ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "tgo_portal.core.templatetags.portal",
            ],
        },
    }
]
FORM_RENDERER = "tgo_portal.core.widgets.WidgetRenderer"
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"

_database = env.str("DATABASE_URL", default="")
if _database and not _database.startswith(("postgres://", "postgresql://", "sqlite://")):
    raise ImproperlyConfigured("DATABASE_URL must be like postgres://user:password@host/portal.")
DATABASES = {"default": env.db_url_config(_database or "sqlite://")}
DATABASES["default"] |= {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    if not _database:
        DATABASES["default"]["NAME"] = DATA_DIR / "portal.sqlite3"
    # SQLite ignores select_for_update, so each transaction takes the write lock at its start.
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL",
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# Shared by every process, so that limits on signing in hold across them.
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.db.DatabaseCache",
        "LOCATION": "cache",
        "OPTIONS": {"MAX_ENTRIES": 20_000},
    }
}
TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "dashboard:home"
ACCOUNT_ADAPTER = "tgo_portal.accounts.adapter.AccountAdapter"
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*", "password2*"]
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
ACCOUNT_EMAIL_VERIFICATION = "none"
ACCOUNT_RATE_LIMITS = {"login": "120/m/ip"}  # a whole office can share one address
ACCOUNT_EMAIL_UNKNOWN_ACCOUNTS = False
ACCOUNT_LOGOUT_REDIRECT_URL = LOGIN_URL
MFA_ADAPTER = "tgo_portal.accounts.adapter.MFAAdapter"
MFA_ALLOW_UNVERIFIED_EMAIL = True  # nobody can sign up: an account begins with an invitation
MFA_TOTP_ISSUER = "TGO Portal"
MFA_TOTP_TOLERANCE = 1  # a code is still good for one step after the app shows the next
TWO_FACTOR_ROLES = set(variables.names_in(env.str("TWO_FACTOR_ROLES", default="")))
if not TWO_FACTOR_ROLES <= {"admin", "verifier", "developer", "clerk"}:
    raise ImproperlyConfigured(
        "TWO_FACTOR_ROLES may list only admin, verifier, developer and clerk."
    )

FACTOR_APPROVAL = env.bool("FACTOR_APPROVAL", default=False)

EMAIL_ENABLED = bool(env.str("EMAIL_URL", default=""))
vars().update(variables.email_settings(env.str("EMAIL_URL", default="dummymail://")))
EMAIL_TIMEOUT = 30
DEFAULT_FROM_EMAIL = env.str("DEFAULT_FROM_EMAIL", default="tgo-portal@localhost")

LANGUAGE_CODE = "th"
LANGUAGES = [("th", "ไทย"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 60 * 60
LANGUAGE_COOKIE_SAMESITE = "Lax"
TIME_ZONE = "Asia/Bangkok"

STATIC_URL = "/static/"
STATICFILES_DIRS = [
    site.ASSETS / "static",
    ("fonts", str(files("fontpkg_sarabun") / "files")),
    # Swagger UI. As an installed app, ninja would be loaded by every command.
    str(distribution("django-ninja").locate_file("ninja/static")),
]
STATIC_ROOT = env.str("STATIC_ROOT", default=None)
WHITENOISE_USE_FINDERS = not STATIC_ROOT
MEDIA_ROOT = DATA_DIR / "files"  # never served directly: views check who may see each file
STORAGES: dict[str, dict[str, Any]] = {
    "default": {"BACKEND": "tgo_portal.core.stores.disk.DiskStore"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
if STATIC_ROOT:
    STORAGES["staticfiles"] = {"BACKEND": "tgo_portal.operations.storage.StaticFiles"}
if _bucket := env.str("S3_BUCKET", default=""):
    if not find_spec("storages"):  # or the site would start, and fail at the first upload
        raise ImproperlyConfigured("S3_BUCKET needs the portal installed with its [s3] extra.")
    STORAGES["default"] = {
        "BACKEND": "tgo_portal.core.stores.s3.BucketStore",
        "OPTIONS": {
            "bucket_name": _bucket,
            "endpoint_url": env.str("S3_ENDPOINT_URL", default=None),
            "region_name": env.str("S3_REGION", default=None),
            "access_key": env.str("S3_ACCESS_KEY"),
            "secret_key": env.str("S3_SECRET_KEY"),
            "timeout": env.float("S3_TIMEOUT", default=10),
        },
    }

FILE_UPLOAD_HANDLERS = [
    "django.core.files.uploadhandler.MemoryFileUploadHandler",
    "tgo_portal.core.stores.uploads.UploadHandler",
]
CLIENT_TIMEOUT = env.float("CLIENT_TIMEOUT", default=120)

# The biomass tool's set-up, with values by year, has over a thousand fields.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"stderr": {"class": "logging.StreamHandler", "level": "WARNING"}},
    "root": {"handlers": ["stderr"]},
}
