import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from engine.design.pool import section_pool
from engine.frames import library_frame
from engine.frames.files import frame_json, parse_sections
from engine.frames.generator import RegularFrame, generate
from studies.accounts.people import set_units
from studies.figures.display import SI
from studies.models import Frame, SectionTable
from studies.store.frames import create_frame, frame_value, save_frame
from tests.site.pages.reading import shown_values, words

GENERATOR, EDITOR = "/frames/generate/", "/frames/editor/"


@pytest.fixture
def editor(lab):
    return lab.client(lab.editor)


def opened(client, url):
    return shown_values(client.get(url).context["form"])


def saved(lab):
    return frame_value(Frame.objects.get(team=lab.team))


def test_the_generator_reads_decimal_commas_and_keeps_the_units_it_was_opened_in(lab, editor):
    values = opened(editor, GENERATOR) | {"storey_height": "3,5", "bays": 3, "bay_widths": "6 7,5 6"}
    set_units(lab.editor, "US")
    editor.post(GENERATOR, values | {"bracing": "X", "braced_bays": "2", "beam_section": "w18 x 35"})
    loads = {name: values[name] for name in ("floor_dead", "floor_live", "roof_dead", "roof_live", "floor_wind")}
    shape = {"storeys": 3, "storey_height": 3.5, "bay_widths": (6, 7.5, 6), "bracing": "X", "braced_bays": (2,)}
    assert saved(lab) == generate(
        RegularFrame(name="My frame", units=SI.units, beam_section="W18X35", **shape, **loads)
    )
    assert "Storey height (ft)" in words(editor.get(GENERATOR))


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"bay_widths": "6 7 8"}, "one for each of the 2 bays"),
        ({"storey_height": "tall"}, "'tall' is not a number"),
        ({"storey_height": "0"}, "Storey height (m): Must be above 0, not 0."),
        ({"bracing": "X", "braced_bays": "3"}, "no bay 3"),
        ({"column_section": "W14X69"}, "did you mean"),
        ({"bases": "pinned", "beams": "pinned"}, "nstable"),
    ],
)
def test_the_live_drawing_names_what_is_wrong(editor, typed, message):
    assert message in words(editor.post(GENERATOR, opened(editor, GENERATOR) | typed, headers={"HX-Request": "true"}))


@pytest.mark.parametrize("name", ["frame-04", "frame-07", "mapa-three-span", "vogel-portal"])
@pytest.mark.postgres(reason="rows must come back in their order")
def test_a_copy_through_the_editor_is_the_same_frame_and_only_a_stand_in_keeps_its_provenance(lab, editor, name):
    editor.post(EDITOR, opened(editor, reverse("frame-copy", args=[lab.library[name].pk])))
    original = library_frame(name)
    provenance = "stand-in" if original.is_stand_in else None
    assert saved(lab) == original.replace(name=f"{original.name} (copy)", provenance=provenance)


def test_a_fault_in_the_editor_names_its_row_and_keeps_every_cell(lab, editor):
    values = opened(editor, reverse("frame-copy", args=[lab.library["frame-01"].pk]))
    values["members"] = values["members"].replace('"base_right"', '"base_rihgt"')
    response = editor.post(EDITOR, values)
    assert "Members, row 2" in words(response)
    assert "did you mean 'base_right'" in words(response)
    assert shown_values(response.context["form"])["members"] == values["members"]
    assert "not a table of text" in words(editor.post(EDITOR, values | {"nodes": "[[1]]"}))
    assert not Frame.objects.filter(team=lab.team).exists()


def test_converting_changes_the_numbers_and_saves_nothing(lab, editor):
    values = opened(editor, reverse("frame-copy", args=[lab.library["frame-01"].pk]))
    converted = shown_values(editor.post(EDITOR, values | {"convert": "SI"}).context["form"])
    assert (converted["length_unit"], json.loads(converted["nodes"])[3]) == ("m", ["top_right", "9.144", "4.572", ""])
    assert not Frame.objects.filter(team=lab.team).exists()


@pytest.mark.postgres(reason="it rests on a conditional update")
def test_an_edit_does_not_silently_replace_a_teammates(lab, editor):
    row = create_frame(library_frame("frame-01"), lab.team)
    url = reverse("frame-edit", args=[row.pk])
    mine = opened(editor, url) | {"name": "Mine"}
    save_frame(row, library_frame("frame-02"))
    refused = editor.post(url, mine)
    assert "Someone else has changed this frame" in words(refused)
    assert saved(lab).name == "Frame 2"
    editor.post(url, shown_values(refused.context["form"]))
    assert saved(lab) == library_frame("frame-01").replace(name="Mine")


@pytest.mark.parametrize("extension", ["json", "xlsx"])
def test_an_exported_frame_imports_unchanged(lab, editor, extension):
    content = editor.get(reverse("frame-export", args=[lab.library["frame-07"].pk, extension])).content
    editor.post(reverse("frame-import"), {"file": SimpleUploadedFile(f"frame.{extension}", content)})
    assert saved(lab) == library_frame("frame-07")


def test_the_template_imports_and_a_misspelt_key_does_not(lab, editor):
    misspelt = frame_json(library_frame("frame-01")).replace('"sway"', '"swy"').encode("utf-16")
    refused = editor.post(reverse("frame-import"), {"file": SimpleUploadedFile("mine.json", misspelt)})
    assert "did you mean 'sway'" in words(refused)
    template = editor.get(reverse("frame-template")).content
    editor.post(reverse("frame-import"), {"file": SimpleUploadedFile("mine.xlsx", template)})
    assert saved(lab).name == "My frame"


@pytest.mark.parametrize(("units", "fy"), [("SI", "344.7"), ("US", "")])
def test_the_section_table_has_the_papers_pool_for_its_steel_in_either_units(lab, editor, units, fy):
    set_units(lab.editor, units)
    # Akchurin et al., section 2.3.
    page = words(editor.get("/sections/", {"fy": fy}))
    assert "168 of its 289 shapes are in the pool that designs choose from, and 72" in page


@pytest.mark.postgres(reason="it searches text")
def test_a_shape_is_found_however_it_is_typed_and_says_why_it_is_out(editor):
    page = editor.get("/sections/", {"q": "w14 × 90"})
    assert [row.section.name for row, _ in page.context["rows"]] == ["W14X90"]
    assert "Its flange is not compact: bf/2tf = 10.21 is above 9.15." in words(page)  # 14.5 / (2 × 0.71)
    assert "W14X90 any member" in words(editor.get("/sections/", {"q": "W14X90", "fy": "250"}))


@pytest.mark.postgres(reason="rows must come back in their order")
def test_a_section_table_is_pasted_or_uploaded_and_exported(lab, editor):
    rows = "name;d (mm);bf (mm);tw (mm);tf (mm)\nHEB 200;200;200;9,0;15\nw14 x 68"
    assert "HEB 200 any member 200 200 9 15" in words(editor.post("/sections/import/", {"rows": rows}, follow=True))
    content = editor.get(reverse("section-export", args=[SectionTable.objects.get(team=lab.team).pk])).content
    editor.post("/sections/import/", {"file": SimpleUploadedFile("stock.csv", content)})
    assert SectionTable.objects.get(name="stock").sections.count() == 2
    assert parse_sections(content, "stock.csv") == parse_sections(rows.encode(), "rows")
    refused = editor.post("/sections/import/", {"rows": "W14X68\nW14X69"})
    assert "row 2" in words(refused)
    assert "W14X68\nW14X69" in refused.text


def test_the_sections_page_judges_the_pool_for_the_steel_of_a_new_frame_and_explains_a_shape_on_the_limit(lab, editor):
    editor.post(GENERATOR, opened(editor, GENERATOR))
    page = words(editor.get("/sections/", {"q": "W10X33"}))
    assert f"Fy = 345 MPa, the steel of a new frame, {len(section_pool(saved(lab).material))} of its" in page
    # 7.96 / (2 × 0.435), against 0.38 √(200,000 / 345)
    assert "9.1494 is above 9.1493. It lies on the limit, and is in for a frame with Fy = 50 ksi (344.7 MPa)." in page
    set_units(lab.editor, "US")
    assert "W10X33 any member" in words(editor.get("/sections/", {"q": "W10X33"}))
