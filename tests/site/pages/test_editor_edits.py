from django.urls import reverse

from engine.frames.convert import SI, convert_units
from engine.frames.library import library_frame
from studies.forms.editor import editor_initial


def test_a_paste_answers_with_rows_in_the_tables_order_or_with_its_cause(lab):
    client = lab.client(lab.editor)

    def answer(**fields):
        units = {"length_unit": "m", "force_unit": "kN"}
        return client.post(reverse("frame-paste"), {"table": "nodes", "text": "y\tname\n3\tB"} | units | fields).json()

    headed = answer()
    assert (headed["rows"], headed["headed"]) == ([["B", "", "3", ""]], True)
    assert headed["columns"] == ["name", None, "y", None]
    assert answer(table="groups", text="roof\tW8X18")["rows"] == [["roof", "W8X18"]]
    assert "past the last" in answer(text="1\t2", column=9)["error"]
    for wrong in ({"table": "frame"}, {"row": -1}, {"rows": "[1]"}):
        assert "can be pasted into" in answer(**wrong)["error"]


def test_a_conversion_needs_no_name_and_names_a_fault(lab):
    client, values = lab.client(lab.editor), editor_initial(library_frame("frame-01")) | {"name": "", "unbraced": "100"}

    def answer(**changes):
        return client.post(reverse("frame-convert"), values | changes).json()

    fields = answer(convert="SI")["fields"]
    assert (fields["length_unit"], fields["unbraced"]) == ("m", "2.54")  # 100 in
    assert answer(convert="SI", **editor_initial(convert_units(library_frame("frame-01"), SI))) == {}
    assert "nothing was converted. E: " in answer(convert="SI", E="")["error"]
    assert "SI or US" in answer(convert="cgs")["error"]
