"""A page of a statistical model that was opened before someone else's save: what they did, and what was typed on it."""

import re
from typing import Any

from django.http import QueryDict
from django.utils import dateformat, timezone

from studies.admin.changes import Content, changes
from studies.admin.forms import CorrelationGrid, ModelForm, NumberField, VariableForm
from studies.models import StatisticalModel, Variable
from studies.store.statistics import VARIABLE_FIELDS, model_content

Cells = dict[str, Any]
_CELL = re.compile(r"variables-(\d+)-(\w+)")


def stale_revision(post: QueryDict, row: StatisticalModel) -> int | None:
    """The revision that the page showed, unless it is still the newest or the page does not say."""
    shown = post.get("based_on", "")
    if not re.fullmatch("[0-9]{1,9}", shown) or int(shown) == row.revision:
        return None
    # After a backup is restored, a page can be ahead of the site.
    return min(max(int(shown), 1), row.revision)


def saved_since(row: StatisticalModel, revision: int, outcome: str) -> list[str]:
    """The refusal, and then who changed what in each later revision."""
    lines = [f"Someone has saved revision {row.revision} since you opened this page, so nothing was {outcome}."]
    before = model_content(row, revision)
    for record in row.history.filter(revision__gt=revision).select_related("history_user").order_by("revision"):
        after = model_content(row, record.revision)
        what = "; ".join(changes(before, after)) or "no change"
        lines.append(f"Revision {record.revision}, by {signature(record.history_user, record.history_date)}: {what}.")
        before = after
    return lines


def signature(user: Any, when: Any) -> str:
    return f"{user or 'the site'} on {dateformat.format(timezone.localtime(when), 'j M Y, H:i T')}"


def carried_over(post: QueryDict, row: StatisticalModel, revision: int) -> QueryDict:
    """The form of the newest revision, with what was typed over the earlier one typed again."""
    old, new = model_content(row, revision), model_content(row)
    data = _with_rows(post, *_merged_rows(post, row, old))
    data["based_on"] = str(row.revision)
    for name in ModelForm.Meta.fields:
        if not ModelForm.base_fields[name].has_changed(old[name], post.get(name, "")):
            data[name] = new[name]
    before, after = _coefficients(old), _coefficients(new)
    typed = {pair: post[name] for name in post if (pair := CorrelationGrid.pair_of(name))}
    edits = {pair: text for pair, text in typed.items() if NumberField().has_changed(before.get(pair), text)}
    for pair, coefficient in (dict.fromkeys(typed, "") | after | edits).items():
        # The variables may have changed order.
        for first, second in (sorted(pair), sorted(pair, reverse=True)):
            data[f"{CorrelationGrid.prefix}-{first}-{second}"] = str(coefficient)
    return data


def as_new_model(post: QueryDict) -> QueryDict:
    """What was typed for a model that has been deleted, as the form that adds one."""
    data = _with_rows(post, [], [_typed(cells) for cells in _rows(post)])
    data["based_on"] = ""
    return data


def _coefficients(content: Content) -> dict[frozenset[str], float]:
    return {frozenset((each["first"], each["second"])): each["coefficient"] for each in content["correlations"]}


def _rows(post: QueryDict) -> list[Cells]:
    rows: dict[str, Cells] = {}
    for name, text in post.items():
        if cell := _CELL.fullmatch(name):
            rows.setdefault(cell[1], {})[cell[2]] = text
    return list(rows.values())


def _typed(cells: Cells) -> Cells:
    return {field: text for field, text in cells.items() if field in VARIABLE_FIELDS or (field == "DELETE" and text)}


def _merged_rows(post: QueryDict, row: StatisticalModel, old: Content) -> tuple[list[Cells], list[Cells]]:
    """Those of the stored variables, and the new ones. One that was edited here and removed there is new again."""
    quantities = {str(pk): name for pk, name in Variable.history.filter(model_id=row.pk).values_list("id", "quantity")}
    shown = {variable["quantity"]: variable for variable in old["variables"]}
    stored: dict[Any, Cells] = {each["quantity"]: each for each in row.variables.values("id", *VARIABLE_FIELDS)}
    added = []
    for cells in _rows(post):
        was = shown.get(quantities.get(cells.get("id", "")), {})
        edits = {
            field: text
            for field, text in _typed(cells).items()
            if field not in was or VariableForm.base_fields[field].has_changed(was[field], text)
        }
        if (quantity := (was or cells).get("quantity")) in stored:
            stored[quantity] |= edits
        elif edits:
            added.append(_typed(cells))
    return list(stored.values()), added


def _with_rows(post: QueryDict, stored: list[Cells], added: list[Cells]) -> QueryDict:
    data = post.copy()
    for name in filter(_CELL.fullmatch, post):
        del data[name]
    data["variables-INITIAL_FORMS"], data["variables-TOTAL_FORMS"] = str(len(stored)), str(len(stored) + len(added))
    for index, cells in enumerate([*stored, *added]):
        for field, value in cells.items():
            data[f"variables-{index}-{field}"] = "" if value is None else str(value)
    return data
