"""All settings, from the environment. docs/deployment.md lists the variables."""

import os
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url

from engine.errors import InputError
from frelweb.home import data_folder, secret_key
from frelweb.mail import mail_server

FREL_HOME = data_folder()
SECRET_KEY = secret_key(FREL_HOME)
DEBUG = os.environ.get("FREL_DEBUG") == "1"

# Where people reach the site, when that is through a reverse proxy.
FREL_URL = os.environ.get("FREL_URL", "").rstrip("/")
FREL_PROXY = os.environ.get("FREL_PROXY", "127.0.0.1")
_public = urlsplit(FREL_URL)
if FREL_URL and (_public.scheme not in ("http", "https") or not _public.hostname or _public.path):
    raise InputError(f"FREL_URL is the site's address with no path, such as https://frel.example.org, not '{FREL_URL}'")
_other_hosts = os.environ.get("FREL_ALLOWED_HOSTS", "").replace(",", " ").split()
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *_other_hosts, *filter(None, [_public.hostname])]
CSRF_TRUSTED_ORIGINS = [FREL_URL] if FREL_URL else []
if _public.scheme == "https":
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_SSL_HOST = _public.netloc
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True


def _database() -> dict[str, Any]:
    url = os.environ.get("DATABASE_URL")
    try:
        given = dj_database_url.parse(url) if url else {"ENGINE": "sqlite3", "NAME": FREL_HOME / "frel.sqlite3"}
    except ValueError:
        given = {}
    database: dict[str, Any] = {**given, "CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
    if database.get("ENGINE", "").endswith("sqlite3") and database["NAME"] != ":memory:":
        # Only WAL together with IMMEDIATE keeps concurrent writers from failing with "database is locked".
        options = {"init_command": "PRAGMA journal_mode=WAL", "transaction_mode": "IMMEDIATE", "timeout": 60}
        return database | {"ENGINE": "django.db.backends.sqlite3", "OPTIONS": options}
    if database.get("ENGINE", "").endswith("postgresql"):
        return database | {"OPTIONS": {"connect_timeout": 10} | database.get("OPTIONS", {})}
    raise InputError(
        "DATABASE_URL must be postgres://user:password@host/name or sqlite:////path/to/file; "
        "percent-encode any special character in the password"
    )


DATABASES = {"default": _database()}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

INSTALLED_APPS = [
    "studies",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django_htmx",
    "django_q",
    "ninja",
    "simple_history",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "frelweb.middleware.content_security_policy",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "studies.api.errors.json_errors",
    "frelweb.middleware.request_limits",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "frelweb.middleware.LoginRequired",
    "django.contrib.messages.middleware.MessageMiddleware",
    "studies.sending.once.SendOnce",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "frelweb.urls"
WSGI_APPLICATION = "frelweb.wsgi.application"

# A wheel carries templates/ and static/ inside this package; a checkout has them beside it.
_package = Path(__file__).resolve().parent
_assets = _package if (_package / "templates").is_dir() else _package.parent
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_assets / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]
STATIC_URL = "/static/"
STATICFILES_DIRS = [_assets / "static"]
STATICFILES_FINDERS = [
    "django.contrib.staticfiles.finders.FileSystemFinder",
    "django.contrib.staticfiles.finders.AppDirectoriesFinder",
    "frelweb.assets.PlotlyFinder",
]
WHITENOISE_USE_FINDERS = True

LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "/"
LOGOUT_REDIRECT_URL = "login"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
PASSWORD_RESET_TIMEOUT = 24 * 3600
# Cookies ignore the port, so Django's usual names would collide with any other site on localhost.
SESSION_COOKIE_NAME = "frel_session"

EMAIL_HOST, EMAIL_PORT, _security, EMAIL_HOST_USER, EMAIL_HOST_PASSWORD, DEFAULT_FROM_EMAIL = mail_server(os.environ)
EMAIL_USE_TLS, EMAIL_USE_SSL = _security == "starttls", _security == "tls"
EMAIL_TIMEOUT = 30
if EMAIL_HOST and not FREL_URL and any(host.startswith(("*", ".")) for host in _other_hosts):
    raise InputError("with a wildcard in FREL_ALLOWED_HOSTS, mail needs FREL_URL, or its links could lead anywhere")

DATA_UPLOAD_MAX_MEMORY_SIZE = 20 * 2**20
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000
DATA_UPLOAD_MAX_NUMBER_FILES = 10

TIME_ZONE = os.environ.get("FREL_TIME_ZONE", "UTC")
USE_I18N = False

FREL_SLICE_SECONDS = float(os.environ.get("FREL_SLICE_SECONDS", 5))
Q_CLUSTER = {
    "name": "frel",
    "orm": "default",
    "broker_class": "studies.jobs.broker.RunBroker",
    "poll": 0.1,
    "queue_limit": 1,
    "timeout": 600,
    "retry": 660,
    "save_limit": -1,
    "scheduler": False,
    # The OpenSeesPy check runs in a child process, which a daemon may not start.
    "daemonize_workers": False,
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(message)s", "datefmt": "%Y-%m-%d %H:%M:%S"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}
