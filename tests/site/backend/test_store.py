"""Rows give back the values that went in. The expected values are the engine's own."""

import pytest
from django.db import IntegrityError, transaction

from engine.assessment.statistics.presets import preset
from engine.errors import InputError
from engine.frames import library_frame, library_names
from engine.frames.sections import w_shapes
from studies.models import Frame, SectionTable
from studies.store.frames import EditConflictError, create_frame, frame_value, save_frame
from studies.store.library import default_model, load_library
from studies.store.sections import create_section_table, section_values
from studies.store.statistics import model_value


def test_every_library_frame_comes_back_with_its_parts_in_order(library):
    for name in library_names():
        stored, shipped = frame_value(library[name]), library_frame(name)
        assert stored == shipped
        assert (list(stored.nodes), list(stored.members)) == (list(shipped.nodes), list(shipped.members))


def test_the_shipped_statistics_and_sections_come_back(library):
    assert model_value(default_model()) == preset()
    assert section_values(SectionTable.objects.get(team=None)) == tuple(w_shapes().values())


def test_loading_the_library_again_changes_nothing(library):
    before = list(Frame.objects.values_list("pk", "updated_at"))
    load_library()
    assert list(Frame.objects.values_list("pk", "updated_at")) == before
    assert default_model().revision == 1


def test_an_edit_based_on_an_older_frame_is_refused(lab):
    portal = library_frame("frame-01")
    row = create_frame(portal, lab.team)
    opened = row.digest
    save_frame(row, portal.replace(name="First edit"), based_on=opened)
    with pytest.raises(EditConflictError):
        save_frame(row, portal.replace(name="Second edit"), based_on=opened)
    assert frame_value(row).name == "First edit"


def test_a_row_read_before_an_edit_gives_the_whole_new_frame(lab):
    row = create_frame(library_frame("frame-01"), lab.team)
    save_frame(Frame.objects.get(pk=row.pk), library_frame("vogel-portal"))
    assert frame_value(row) == library_frame("vogel-portal")


def test_text_that_a_database_cannot_hold_is_refused(lab):
    with pytest.raises(InputError, match="not text"):
        create_frame(library_frame("frame-01").model_copy(update={"description": "a\0b"}), lab.team)


def test_a_section_listed_twice_is_refused_by_name(lab):
    with pytest.raises(InputError, match="W14X68"):
        create_section_table("Stock", [w_shapes()["W14X68"]] * 2, lab.team)


def test_the_database_itself_refuses_a_member_with_one_node(library):
    member = library["frame-01"].members.first()
    member.j = member.i
    with pytest.raises(IntegrityError), transaction.atomic():
        member.save()


def test_deleting_a_team_takes_its_frames_and_leaves_the_library(lab):
    create_frame(library_frame("frame-01"), lab.team)
    lab.team.delete()
    assert Frame.objects.count() == len(library_names())
