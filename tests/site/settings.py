"""The site's settings, pointed away from any real data. FREL_TEST_DATABASE_URL runs the tests on PostgreSQL."""

import atexit
import os
import shutil
import tempfile

# FREL_CACHE stays, or the tests would compile again what `make kernels` put there.
for name in list(os.environ):
    if name.startswith("FREL_") and not name.startswith("FREL_TEST_") and name != "FREL_CACHE":
        del os.environ[name]
os.environ["FREL_HOME"] = tempfile.mkdtemp(prefix="frel-tests-")
atexit.register(shutil.rmtree, os.environ["FREL_HOME"], ignore_errors=True)
os.environ["DATABASE_URL"] = os.environ.get("FREL_TEST_DATABASE_URL", "")

from frelweb.settings import *  # noqa: E402, F403
from frelweb.settings import DATABASES, FREL_HOME  # noqa: E402

# Commands that tests start get a database only when they are given one.
if not os.environ.pop("DATABASE_URL"):
    # A file, since a database in memory does not lock like the real one.
    DATABASES["default"]["TEST"] = {"NAME": str(FREL_HOME / "test.sqlite3")}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
PASSWORD_HASHERS = ["tests.site.backend.hasher.QuickHasher"]
WHITENOISE_AUTOREFRESH = True
