"""Statistical models, and their revisions."""

from collections.abc import Iterable
from typing import Any

from django.db import transaction

from engine.assessment.statistics import model as engine
from engine.assessment.statistics.plausibility import doubts_about
from engine.errors import InputError
from studies.models import Correlation, StatisticalModel, Variable
from studies.models.digests import digest
from studies.store.text import check_text

VARIABLE_FIELDS = tuple(engine.RandomVariable.model_fields)


def model_value(row: StatisticalModel, revision: int | None = None) -> engine.StatisticalModel:
    """What is stored counts as confirmed, so that its export reads back. Its runs warn of it all the same."""
    value = engine.StatisticalModel.parse(model_content(row, revision))
    return value.model_copy(update={"confirmed": tuple(doubt.figures for doubt in doubts_about(value))})


def model_content(row: StatisticalModel, revision: int | None = None) -> dict[str, Any]:
    """The model at a revision, by default the row's. History is never rewritten, so no edit can get in between."""
    revision = row.revision if revision is None else revision
    head = row.history.filter(revision=revision).first()
    if head is None:
        raise InputError(f"'{row.name}' has no revision {revision}")
    variables = sorted(_as_of(Variable, row, revision), key=lambda variable: variable.position)
    order = {variable.id: index for index, variable in enumerate(variables)}
    pairs = sorted(
        (*sorted((order[entry.first_id], order[entry.second_id])), entry.coefficient)
        for entry in _as_of(Correlation, row, revision)
    )
    return {
        "name": head.name,
        "description": head.description,
        "source": head.source,
        "variables": [{field: getattr(variable, field) for field in VARIABLE_FIELDS} for variable in variables],
        "correlations": [
            {"first": variables[first].quantity, "second": variables[second].quantity, "coefficient": coefficient}
            for first, second, coefficient in pairs
        ],
    }


def _as_of(table: Any, row: StatisticalModel, revision: int) -> Iterable[Any]:
    records = table.history.filter(model_id=row.pk, revision__lte=revision).order_by("history_id")
    return [record for record in {record.id: record for record in records}.values() if record.history_type != "-"]


def numbers_digest(value: engine.StatisticalModel) -> str:
    variables = [variable.model_dump(exclude={"source"}) for variable in value.variables]
    pairs = [(*sorted((entry.first, entry.second)), entry.coefficient) for entry in value.correlations]
    return digest([variables, sorted(pair for pair in pairs if pair[2])])


@transaction.atomic
def save_model(
    row: StatisticalModel, value: engine.StatisticalModel, user: Any = None, reason: str = ""
) -> StatisticalModel:
    """Store the value as the row's next revision."""
    check_text(value.dump())
    if StatisticalModel.objects.filter(name=value.name).exclude(pk=row.pk).exists():
        raise InputError(f"there is already a statistical model named '{value.name}'")
    latest = StatisticalModel.objects.select_for_update().filter(pk=row.pk).values_list("revision", flat=True).first()
    row.name, row.description, row.source = value.name, value.description, value.source
    row.revision, row.digest = (latest or 0) + 1, numbers_digest(value)
    _sign(row, row.revision, user, reason).save()

    variables = {variable.quantity: variable for variable in Variable.objects.filter(model=row)}
    correlations = {frozenset((old.first_id, old.second_id)): old for old in Correlation.objects.filter(model=row)}
    for position, variable in enumerate(value.variables):
        stored = variables.setdefault(variable.quantity, Variable(model=row))
        _update(stored, dict(variable) | {"position": position}, row.revision, user)
    for entry in value.correlations:
        if entry.coefficient:
            first, second = variables[entry.first], variables[entry.second]
            pair = correlations.pop(
                frozenset((first.pk, second.pk)), Correlation(model=row, first=first, second=second)
            )
            _update(pair, {"coefficient": entry.coefficient}, row.revision, user)
    dropped = (variable for quantity, variable in variables.items() if quantity not in value.by_quantity)
    for gone in (*correlations.values(), *dropped):
        _sign(gone, row.revision, user).delete()
    return row


def _update(row: Any, fields: dict[str, Any], revision: int, user: Any) -> None:
    if row.pk is None or any(getattr(row, field) != value for field, value in fields.items()):
        for field, value in fields.items():
            setattr(row, field, value)
        _sign(row, revision, user).save()


def _sign(row: Any, revision: int, user: Any, reason: str = "") -> Any:
    row.revision, row._history_user, row._change_reason = revision, user, reason
    return row


def clone_model(row: StatisticalModel, user: Any = None) -> StatisticalModel:
    value = model_value(row)
    return save_model(StatisticalModel(), value.replace(name=free_name(row.name)), user, f"Cloned from {row.name}")


def free_name(name: str) -> str:
    taken = set(StatisticalModel.objects.values_list("name", flat=True))
    names = (name, f"{name[:180]} (copy)", *(f"{name[:180]} (copy {n})" for n in range(2, len(taken) + 2)))
    return next(candidate for candidate in names if candidate not in taken)


def revert_model(row: StatisticalModel, revision: int, user: Any = None, note: str = "") -> StatisticalModel:
    """Bring back an earlier revision as the newest, so that the history loses nothing. The name stays."""
    reason = f"Reverted to revision {revision} {note}".strip()
    return save_model(row, model_value(row, revision).replace(name=row.name), user, reason)
