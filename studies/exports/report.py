"""A study as one HTML file that needs no server and no network."""

from pathlib import Path
from typing import Any

from django.contrib.staticfiles import finders
from django.template.loader import render_to_string

_STYLES = ("frel/css/base.css", "frel/css/parts.css", "frel/css/tables.css")
_SCRIPTS = ("plotly/plotly.min.js", "frel/js/charts.js", "frel/js/save-image.js")


def report_html(context: dict[str, Any]) -> str:
    assets = {"styles": [_static(name) for name in _STYLES], "scripts": [_static(name) for name in _SCRIPTS]}
    return render_to_string("studies/report.html", context | assets)


def _static(name: str) -> str:
    return Path(str(finders.find(name))).read_text(encoding="utf-8")
