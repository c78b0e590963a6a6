"""What templates need beyond Django's own tags."""

from collections.abc import Iterable
from datetime import datetime
from html import escape
from typing import Any

from django import template
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

import engine
from engine.assessment.options import METHOD_LABELS
from studies.figures import display, palette
from studies.figures.outcomes import answer_heading, answer_text, beta_text, is_overstated
from studies.figures.published import why_withheld
from studies.figures.tables import Cell
from studies.forms.fields import sentence
from studies.sending.pages import page_address
from studies.sending.unsent import UnsentForm, unsent_form
from studies.views.support import display_of

register = template.Library()

# The main menu: a label, its route, and the paths that count as being there.
NAVIGATION = (
    ("Studies", "home", ("/studies/",)),
    ("Runs", "runs", ("/runs/",)),
    ("Frames", "frames", ("/frames/",)),
    ("Sections", "sections", ("/sections/",)),
    ("Teams", "teams", ("/teams/",)),
    ("Status", "status", ()),
)
_A_WEEK = 7 * 24 * 3600
DAGGER = '<span class="dagger" title="Misses its criterion on a converged mesh">†</span>'

register.filter(palette.method_colour)
register.filter(palette.method_label)
register.filter(display.significant)
register.filter(display.duration)
register.filter("reliability_label", lambda method: METHOD_LABELS[method])
register.filter(answer_heading)
register.filter(answer_text)
register.filter(beta_text)
register.filter(is_overstated)
register.filter(sentence)
register.filter(page_address)
register.filter(why_withheld)


@register.simple_tag
def frel_version() -> str:
    return engine.__version__


@register.simple_tag(takes_context=True)
def navigation(context: Any) -> list[tuple[str, str, bool]]:
    path = context["request"].path
    return [
        (label, reverse(name), path == reverse(name) or path.startswith(under)) for label, name, under in NAVIGATION
    ]


@register.simple_tag(takes_context=True)
def form_not_taken(context: Any) -> UnsentForm | None:
    return unsent_form(context["request"]) if "request" in context else context.get("unsent")


@register.simple_tag(takes_context=True)
def chosen_display(context: Any) -> display.Display:
    return display_of(context["request"])


@register.simple_tag(takes_context=True)
def sort_heading(context: Any, label: str, key: str, css: str = "") -> SafeString:
    """A column's heading, which sorts by it, or the other way if it already does."""
    current, query = context["filters"].order, context["request"].GET.copy()
    query["sort"] = f"-{key}" if current == key else key
    query.pop("page", None)
    state = {key: ' aria-sort="ascending"', f"-{key}": ' aria-sort="descending"'}.get(current, "")
    heading = '<th scope="col" class="{}"{}><a href="?{}">{}</a></th>'
    return format_html(heading, css, mark_safe(state), query.urlencode(), label)


@register.filter
def weight(kg: float | None, chosen: display.Display) -> str:
    return "" if kg is None else chosen.weight_text(kg)


@register.filter(expects_localtime=True)
def when(moment: datetime | None) -> str:
    if moment is None:
        return ""
    exact = moment.strftime("%Y-%m-%d %H:%M %Z")
    return format_html(
        '<time class="nowrap" datetime="{}" title="{}">{}</time>', moment.isoformat(), exact, _ago(moment)
    )


def _ago(moment: datetime) -> str:
    seconds = (timezone.now() - moment).total_seconds()
    if seconds < 90:
        return "just now"
    return f"{display.duration(seconds)} ago" if seconds < _A_WEEK else f"{moment.day} {moment:%b %Y}"


@register.filter
def percent(share: float, decimals: int = 0) -> str:
    return f"{100 * share:.{decimals}f} %"


@register.filter
def table_cells(cells: Iterable[Cell]) -> SafeString:
    """In Python, since the template language would take most of a large study's time over these."""
    return mark_safe("".join(map(_table_cell, cells)))


def _table_cell(cell: Cell) -> str:
    text = DAGGER * cell.overstated + escape(cell.text)
    if cell.is_published:
        return f'<td class="published">{text}</td>'
    return f'<td><a href="{escape(cell.url)}">{text}</a></td>' if cell.url else f"<td>{text}</td>"
