"""Slips and unbraced lengths on the site and in the API."""

import json

import pytest
from django.test import Client
from django.urls import reverse

from engine.frames import library_frame
from studies.accounts.people import create_token
from studies.models import Frame
from studies.store.frames import create_frame, frame_value, save_frame
from studies.store.library import load_library
from tests.builders import beam
from tests.site.pages.reading import shown_values, words


@pytest.fixture
def doubled():
    frame = beam(240, "W18X35", 0.1, {"left": "pinned", "right": "roller"})
    return frame.replace(members=frame.members | {"<b>copy": frame.members["beam"].replace(unbraced=0)}, unbraced=60)


def test_everyone_sees_a_frames_slips_and_only_an_editor_is_offered_the_mending(lab, doubled):
    url = reverse("frame", args=[create_frame(doubled, lab.team).pk])
    for user, is_offered in ((lab.viewer, False), (lab.editor, True)):
        page = lab.client(user).get(url)
        assert "both join nodes 'left' and 'right'" in words(page) and "<b>copy" not in page.text
        assert "held at least every 1.524 m, except for 1 with" in words(page)
        assert ("?mend=" in page.text) == is_offered


def test_mending_saves_nothing_and_refuses_what_it_cannot_do(lab, doubled):
    row, client = create_frame(doubled, lab.team), lab.client(lab.editor)
    values = shown_values(client.get(reverse("frame-edit", args=[row.pk])).context["form"]) | {"name": ""}

    def answer(**changes):
        return client.post(reverse("frame-mend"), values | changes).json()

    assert [cells[0] for cells in answer(slip="all")["tables"]["members"]] == ["beam"]
    assert "no longer has that slip" in answer(slip="0123456789ab")["error"]
    assert "has a fault" in answer(slip="all", unbraced="-1")["error"]
    assert frame_value(row) == doubled


def test_the_api_stores_a_frame_as_given_and_names_its_slips(lab, doubled):
    api = Client(headers={"Authorization": f"Bearer {create_token(lab.editor, 'script')[1]}"})
    created = api.post("/api/frames", doubled.dump(), "application/json").json()
    assert [(slip["kind"], slip["places"]) for slip in created["slips"]] == [("member-twice", [["beam", "<b>copy"]])]
    stored = api.get(f"/api/frames/{created['id']}").json()
    assert (stored["frame"], stored["slips"]) == (doubled.dump(), created["slips"])


def test_the_generator_and_the_editors_conversion_keep_unbraced_lengths(lab):
    client, url = lab.client(lab.editor), reverse("frame-generate")
    typed = shown_values(client.get(url).context["form"]) | {"unbraced": "1,8288", "beam_unbraced": "0", "edit": ""}
    values = shown_values(client.post(url, typed).context["form"])
    converted = shown_values(client.post(reverse("frame-editor"), values | {"convert": "US"}).context["form"])
    assert converted["unbraced"] == "6"  # A foot is 0.3048 m.
    assert {(cells[3], cells[-1]) for cells in json.loads(converted["members"])} == {("column", ""), ("beam", "0")}


def test_an_older_library_frame_gains_its_unbraced_length_and_copies_and_runs_do_not(lab):
    older = library_frame("frame-01").replace(unbraced=None)
    row, own = save_frame(lab.library["frame-01"], older), create_frame(older, lab.team)
    study = lab.study(frames=[row])
    load_library()
    assert frame_value(Frame.objects.get(pk=row.pk)) == older.replace(unbraced=0)
    run = study.runs.get()
    assert frame_value(own) == run.spec.frame == older
    assert run.published.weight_kg == 1555  # Akchurin et al., Table 4.
