"""A whole study as a workbook or JSON."""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from uuid import UUID

from studies.exports.runs import run_json, run_rows
from studies.exports.sheets import Entry, Rows, to_workbook
from studies.figures.facts import Facts
from studies.figures.outcomes import is_overstated
from studies.figures.remarks import assumption_remarks, correction_remarks
from studies.figures.tables import Table
from studies.models import ChosenSection, Run, Study

_CHOICE = ("group", "section", "members", "utilisation")


def chosen_by_run(study: Study) -> dict[UUID, list[dict[str, Entry]]]:
    chosen = defaultdict(list)
    for run, *values in ChosenSection.objects.filter(run__study=study).values_list("run", *_CHOICE):
        chosen[run].append(dict(zip(_CHOICE, values, strict=True)))
    return chosen


def study_json(study: Study, runs: Sequence[Run], facts: Facts) -> str:
    chosen = chosen_by_run(study)
    content = {
        "format": "frel-study/1",
        "name": study.name,
        "description": study.description,
        "settings": facts,
        "corrections": list(map(str, correction_remarks(runs))),
        "assumptions": list(map(str, assumption_remarks(runs))),
        "runs": [run_json(run) | {"sections": chosen[run.pk]} for run in runs],
    }
    return json.dumps(content, indent=1, ensure_ascii=False, allow_nan=False)


def study_workbook(study: Study, runs: Sequence[Run], facts: Facts, tables: Sequence[Table]) -> bytes:
    sheets: dict[str, Rows] = {"Runs": run_rows(runs), "Sections": _section_rows(study, runs)}
    sheets |= {table.key.replace("-", " ").capitalize(): _table_rows(table) for table in tables if table.parts}
    sheets["Settings"] = [("Study", study.name), ("Description", study.description), *facts.items()]
    sheets["Assumptions"] = _remark_rows(runs)
    return to_workbook(sheets)


def _remark_rows(runs: Sequence[Run]) -> Iterator[list[Entry]]:
    yield ["kind", "runs", "text"]
    for kind, remarks in (("May be wrong", correction_remarks(runs)), ("Assumed", assumption_remarks(runs))):
        for remark in remarks:
            yield [kind, remark.scope or "all", remark.text]


def _section_rows(study: Study, runs: Sequence[Run]) -> Iterator[list[Entry]]:
    chosen = chosen_by_run(study)
    yield ["frame", "method", "loading", *_CHOICE, "verdict", "misses_criterion_when_converged"]
    for run in runs:
        for choice in chosen[run.pk]:
            yield [run.frame_title, run.method, run.loading, *choice.values(), run.verdict, is_overstated(run)]


def _table_rows(table: Table) -> Iterator[list[Entry]]:
    # A dagger would turn a number into text, so the warning has a column of its own.
    titles = [f"{column.title}, {column.loading}" for column in table.columns]
    yield ["Frame", *titles, *["Misses its criterion on a converged mesh"] * bool(table.footnote)]
    for row in (row for part in table.parts for row in part):
        missed = "; ".join(title for title, cell in zip(titles, row.cells, strict=True) if cell.overstated)
        yield [
            row.label,
            *(cell.text or None if cell.value is None else cell.value for cell in row.cells),
            missed or None,
        ]
