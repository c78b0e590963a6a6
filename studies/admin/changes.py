"""What changed between two revisions of a statistical model, in words."""

from collections.abc import Iterator
from typing import Any

Content = dict[str, Any]
_LABELS = {"cov": "COV", "std": "standard deviation"}


def changes(old: Content | None, new: Content) -> list[str]:
    if old is None:
        return [f"Created with {len(new['variables'])} variables and {len(new['correlations'])} correlations"]
    words = [
        f"{field}: {_step(old[field], new[field])}"
        for field in ("name", "description", "source")
        if old[field] != new[field]
    ]
    return [*words, *_variable_changes(old, new), *_correlation_changes(old, new)]


def _variable_changes(old: Content, new: Content) -> Iterator[str]:
    before, after = ({entry["quantity"]: entry for entry in content["variables"]} for content in (old, new))
    for quantity in before | after:
        if quantity not in after:
            yield f"{quantity} removed"
        elif quantity not in before:
            added = (
                f"{_LABELS.get(field, field)} {_shown(value)}"
                for field, value in after[quantity].items()
                if value not in (None, "") and field != "quantity"
            )
            yield f"{quantity} added: {', '.join(added)}"
        else:
            for field, value in after[quantity].items():
                if value != before[quantity][field]:
                    yield f"{quantity}, {_LABELS.get(field, field)}: {_step(before[quantity][field], value)}"


def _correlation_changes(old: Content, new: Content) -> Iterator[str]:
    before, after = (
        {
            " with ".join(sorted((entry["first"], entry["second"]))): entry["coefficient"]
            for entry in content["correlations"]
        }
        for content in (old, new)
    )
    for pair in before | after:
        if before.get(pair) != after.get(pair):
            yield f"correlation of {pair}: {_step(before.get(pair, 0), after.get(pair, 0))}"


def _step(before: Any, after: Any) -> str:
    return f"{_shown(before)} → {_shown(after)}"


def _shown(value: Any) -> str:
    return "none" if value in (None, "") else f"{value:.12g}" if isinstance(value, float) else str(value)
