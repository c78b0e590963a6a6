"""Fixtures for the site's tests."""

from dataclasses import dataclass

import pytest
from django.contrib.auth.models import User
from django.test import Client

from studies.library import default_model, load_library
from studies.models import Frame, Membership, Role, Study, Team
from studies.operations import create_study
from studies.planning import Grid
from studies.teams import create_team

PASSWORD = "correct-horse-battery"


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        load_library()


@pytest.fixture
def library(db):
    """The library's frames by name. A test with real transactions empties the database, so it may need loading."""
    if not Frame.objects.filter(team=None).exists():
        load_library()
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
