"""Fixtures for the site's tests."""

import os
import uuid
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from django.conf import settings
from django.contrib.auth.models import User
from django.db import connection
from django.db.models.functions import Now
from django.test import Client

from engine import __version__
from frelweb.cli import main
from studies.accounts.teams import create_team
from studies.jobs.operations import create_study
from studies.jobs.planning import Grid
from studies.models import Cluster, Frame, Installation, Membership, Role, Study, Team
from studies.store.library import default_model, load_library
from tests.site.mailbox import Mailbox
from tests.site.server import Machine

PASSWORD = "correct-horse-battery"
BACKEND = Path(__file__).parent / "backend"


def pytest_itemcollected(item):
    uses_database = {"db", "transactional_db"} & set(item.fixturenames) or item.get_closest_marker("django_db")
    if uses_database and item.path.is_relative_to(BACKEND):
        item.add_marker(pytest.mark.postgres(reason="the backend rests on constraints, locks and migrations"))


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    """Tests that start a cluster are the longest. Left until last, they would keep one xdist worker busy alone."""
    if hasattr(config, "workerinput"):
        items.sort(key=lambda item: item.get_closest_marker("cluster") is None)


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        load_library()


@pytest.fixture(autouse=True)
def _restore_library(request, django_db_blocker):
    """A test with real transactions empties the database as it ends, which is before this fixture ends."""
    yield
    if "transactional_db" in request.fixturenames:
        with django_db_blocker.unblock():
            load_library()


@pytest.fixture
def library(db):
    """The library's frames by name."""
    return {frame.library_name: frame for frame in Frame.objects.filter(team=None)}


@dataclass
class Lab:
    """A team with one person in each role, and an outsider who owns another team."""

    team: Team
    other_team: Team
    owner: User
    editor: User
    viewer: User
    outsider: User
    library: dict[str, Frame]
    password: str = PASSWORD

    def client(self, user: User | None) -> Client:
        client = Client()
        if user:
            client.force_login(user)
        return client

    def study(self, frames=("frame-01",), methods=("DAM",), loadings=("proportional",), **options) -> Study:
        """Queue a study that is quick to compute. Frames are rows or library names."""
        quick = {"fidelity": "paper", "directions": "given", "samples": 200, "model": default_model()}
        study = Study(**{"team": self.team, "name": "Portals", "created_by": self.owner} | quick | options)
        return create_study(study, Grid([self.library.get(frame, frame) for frame in frames], methods, loadings))


@pytest.fixture
def lab(library):
    owner, editor, viewer, outsider = (
        User.objects.create_user(name, password=PASSWORD) for name in ("owner", "editor", "viewer", "outsider")
    )
    team = create_team("Steel lab", owner)
    Membership.objects.create(team=team, user=editor, role=Role.EDITOR)
    Membership.objects.create(team=team, user=viewer, role=Role.VIEWER)
    return Lab(team, create_team("Other lab", outsider), owner, editor, viewer, outsider, library)


@pytest.fixture
def work_off(db):
    """A function that computes the waiting runs in this process, with the workers' own code; or only some slices."""
    from studies.jobs.tasks import work_one_slice

    def work(slices: int = 100_000) -> int:
        cluster = Cluster.objects.create(host="test", pid=0, workers=1, version=__version__, heartbeat_at=Now())
        done = next((count for count in range(slices) if not work_one_slice(cluster.pk)), slices)
        cluster.delete()
        return done

    return work


@pytest.fixture
def frel(library, capsys, monkeypatch):
    """Runs the command, and gives its exit status and what it printed."""
    # The command sets this itself; so it is put back afterwards.
    monkeypatch.setenv("DJANGO_SETTINGS_MODULE", "frelweb.settings")

    def run(*arguments):
        monkeypatch.setattr("sys.argv", ["frel", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            main()
        return (ended.value.code, *capsys.readouterr())

    return run


@pytest.fixture
def mailbox(settings):
    """Sets the site up to send its mail, over SMTP, to a server in this process."""
    with Mailbox() as server:
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = server.server_address
        settings.DEFAULT_FROM_EMAIL = "frel <frel@example.org>"
        yield server
        server.shutdown()


def database_url(name: str) -> str:
    if connection.vendor == "sqlite":
        return f"sqlite:///{name}"
    return urlsplit(os.environ["FREL_TEST_DATABASE_URL"])._replace(path=f"/{name}").geturl()


@pytest.fixture
def machine(transactional_db, library, tmp_path):
    """Runs `frel` commands on the test's own database, so that they and the test see each other's rows."""
    Installation.objects.update_or_create(id=1, defaults={"version": __version__, "has_served": True})
    url = database_url(connection.settings_dict["NAME"])
    with Machine(tmp_path / "home", DATABASE_URL=url, FREL_SECRET_KEY=settings.SECRET_KEY) as machine:
        yield machine


@pytest.fixture
def site(machine):
    """A real `frel serve` with two workers, at `site.url`. The people of `lab` can log in to it."""
    machine.serve()
    return machine


@pytest.fixture
def new_machine(transactional_db, tmp_path):
    """One on which frel has never run, with an empty database of the kind under test."""
    if connection.vendor == "sqlite":
        variables = {}
    else:
        name = f"frel_{uuid.uuid4().hex}"
        with connection.cursor() as cursor:
            cursor.execute(f"CREATE DATABASE {name}")
        variables = {"DATABASE_URL": database_url(name)}
    with Machine(tmp_path / "new", **variables) as machine:
        yield machine
    if variables:
        with connection.cursor() as cursor:
            cursor.execute(f"DROP DATABASE {name} WITH (FORCE)")
