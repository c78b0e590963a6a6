"""Frames and section tables from files."""

from pathlib import PurePath
from typing import Any

from django import forms

from engine.frames.files import parse_frame, parse_sections
from engine.frames.frame import Frame
from studies.forms.fields import TeamForm, as_validation_error


class FrameUploadForm(TeamForm, forms.Form):
    file = forms.FileField(
        widget=forms.FileInput({"accept": ".json,.xlsx"}), help_text="A .json file or an .xlsx workbook."
    )

    def clean_file(self) -> Frame:
        file = self.cleaned_data["file"]
        with as_validation_error():
            return parse_frame(file.read(), file.name)


class SectionTableForm(TeamForm, forms.Form):
    name = forms.CharField(max_length=200, required=False, help_text="Empty for the file's name.")
    file = forms.FileField(required=False, help_text="CSV or .xlsx.")
    rows = forms.CharField(
        required=False,
        strip=False,
        label="Or type or paste the rows",
        widget=forms.Textarea({"rows": 6, "placeholder": "W10X49\nW14X68\nW18X35"}),
    )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        file = data["file"]
        if bool(file) == bool(data["rows"].strip()):
            raise forms.ValidationError("Give either a file or rows.")
        with as_validation_error():
            data["sections"] = parse_sections(*((file.read(), file.name) if file else (data["rows"].encode(), "Rows")))
        data["name"] = data["name"] or (PurePath(file.name).stem[:200] if file else "My sections")
        return data
