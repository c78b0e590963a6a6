"""Only a library frame that is unchanged may say that it is published."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from engine.frames import library_frame, write_frame
from engine.frames.files import frame_json, frame_workbook
from engine.frames.library import open_frame, with_true_provenance
from studies.accounts.people import create_token
from studies.models import Frame
from studies.store.frames import create_frame, frame_value
from studies.store.library import load_library
from tests.site.pages.reading import shown_values, words

PUBLISHED = library_frame("frame-09")
CHANGED = PUBLISHED.replace(material=PUBLISHED.material.replace(Fy=42))


@pytest.mark.parametrize(("name", "write"), [("f.json", lambda f: frame_json(f).encode()), ("f.xlsx", frame_workbook)])
def test_an_import_is_published_only_if_it_is_unchanged(lab, name, write):
    client = lab.client(lab.editor)
    same, changed = (
        words(client.post(reverse("frame-import"), {"file": SimpleUploadedFile(name, write(frame))}, follow=True))
        for frame in (PUBLISHED.replace(name="Mine"), CHANGED)
    )
    assert "Provenance published" in same
    assert "Provenance" not in changed
    assert "Not as published" in changed


def test_an_edit_ends_the_claim(lab):
    row, client = create_frame(PUBLISHED, lab.team), lab.client(lab.editor)
    url = reverse("frame-edit", args=[row.pk])
    client.post(url, shown_values(client.get(url).context["form"]) | {"Fy": "42"})
    row.refresh_from_db()
    assert (row.Fy, row.provenance) == (42, "")


def test_the_api_ends_the_claim_too(lab):
    api = Client(headers={"Authorization": f"Bearer {create_token(lab.editor, 'script')[1]}"})
    made = [api.post("/api/frames", frame.dump(), "application/json").json()["id"] for frame in (CHANGED, PUBLISHED)]
    assert api.put(f"/api/frames/{made[1]}", CHANGED.dump(), "application/json").status_code == 200
    assert [Frame.objects.get(pk=pk).provenance for pk in made] == ["", ""]


def test_a_claim_that_was_stored_unchecked_is_corrected_at_the_next_start(lab):
    same, changed = (create_frame(frame, lab.team) for frame in (PUBLISHED, CHANGED.replace(provenance=None)))
    Frame.objects.filter(pk=changed.pk).update(provenance="published")
    study = lab.study(frames=list(Frame.objects.filter(team=lab.team)))
    assert {run.provenance for run in study.runs.all()} == {"published"}
    load_library()
    assert {run.frame_id: run.provenance for run in study.runs.all()} == {same.pk: "published", changed.pk: ""}
    assert [frame_value(Frame.objects.get(pk=row.pk)).provenance for row in (same, changed)] == ["published", None]
    assert Frame.objects.get(pk=changed.pk).digest == changed.digest


def test_a_command_drops_the_claim_of_a_changed_file_and_a_stand_in_stays_one(tmp_path):
    write_frame(CHANGED, tmp_path / "changed.json")
    assert open_frame(str(tmp_path / "changed.json")).provenance is None
    stand_in = library_frame("frame-06")
    for copy in (stand_in.replace(sway="left", unbraced=50), stand_in.replace(provenance="published")):
        assert with_true_provenance(copy).is_stand_in
