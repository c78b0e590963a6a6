"""Lists of numbers, the meaning of loads, and where the generator's refusals land."""

import pytest
from django.forms import ValidationError

from studies.figures.display import SI
from studies.forms.fields import NumbersField
from studies.forms.generator import GeneratorForm
from tests.site.pages.reading import form_values, shown_values, words


@pytest.fixture
def typed(lab):
    def form(without=(), **changes):
        values = shown_values(GeneratorForm(lab.editor, SI)) | changes
        return GeneratorForm(lab.editor, SI, {name: value for name, value in values.items() if name not in without})

    return form


def test_a_comma_in_a_list_is_read_where_it_has_one_meaning():
    readings = {"6, 9": [6, 9], "6,9,6": [6, 9, 6], "7.5,6": [7.5, 6], "6 7,5": [6, 7.5], "6,5; 7,5": [6.5, 7.5]}
    readings |= {"0,05": [0.05], "0.125,0.25": [0.125, 0.25], "6,": [6], "0,125 0,25": [0.125, 0.25]}
    assert {text: NumbersField().clean(text) for text in readings} == readings


@pytest.mark.parametrize("text", ["6,9", "6,9, 6", "7.5 6,9", "6,9;"])
def test_a_comma_with_two_meanings_is_refused_with_both_spellings(text):
    with pytest.raises(ValidationError, match=r"Write 6 9 for a list, or 6\.9 for one"):
        NumbersField().clean(text)


def test_commas_that_do_both_jobs_are_refused():
    with pytest.raises(ValidationError, match="Part them with spaces"):
        NumbersField().clean("0,02,0,06")


def test_the_study_form_says_back_a_list_with_commas(lab):
    client = lab.client(lab.editor)
    sent = form_values(client.get("/studies/new/")) | {"frames": [lab.library["frame-01"].pk], "methods": ["given"]}
    sent |= {"question": "calibration", "target": "3", "live_to_dead": "1,5 3"}
    assert "Live-to-dead ratios: read as 1.5 and 3." in words(client.post("/studies/estimate/", sent))


def test_a_depth_leaves_line_loads_as_they_are_but_the_fields_of_0_1_0_give_the_frame_of_0_1_0(typed):
    def floor_loads(form):
        assert form.is_valid()
        return {load.wy for load in form.frame.loads["L"]}, form["floor_live"].label

    assert floor_loads(typed(bay_depths="6 6")) == ({-12}, "Floor live (kN/m)")
    as_before = typed(("loads_per", "braced_lines"), bay_depths="6 6")
    assert floor_loads(as_before) == ({-12 * 3, -12 * 6}, "Floor live (kN/m²)")
    assert as_before.plan.braced_lines == "needed"


def test_each_refusal_lands_at_its_field(typed):
    wrong = {"bay_widths": "0", "bay_depths": "6 -1", "storey_height": "0", "first_storey_height": "0"}
    wrong |= {"loads_per": "area", "rigid_floors": "on", "braced_bays": "1", "braced_lines": "all"}
    wrong |= {"beam_section": "W16X32", "floor_dead": "1e13", "lean_on_span": "0"}
    for name, value in wrong.items():
        assert list(typed(**{name: value}).errors) == [name]
    assert typed(bay_widths="0").errors["bay_widths"] == ["Each must be above 0, not 0."]
