"""A whole study as a workbook or JSON."""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from uuid import UUID

from studies.exports.answers import figure_json
from studies.exports.runs import run_json, run_rows
from studies.exports.settings import exported_settings
from studies.exports.sheets import Entry, Rows, to_workbook
from studies.exports.tables import sheet_of
from studies.figures.display import SI
from studies.figures.facts import Facts, merged, representatives
from studies.figures.outcomes import is_overstated
from studies.figures.remarks import assumption_remarks, correction_remarks
from studies.models import ChosenSection, RequirementCheck, Run, Study
from studies.questions.registry import key_figures_of, question_of_study
from studies.store.rows import values_by_run

_CHOICE = ("group", "section", "members", "utilisation")
_GOVERNING = ("governed_by", "lighter_section", "lighter_ratio", "why_not_lighter")


def chosen_by_run(study: Study) -> dict[UUID, list[dict[str, Entry]]]:
    chosen = defaultdict(list)
    for run, *values in ChosenSection.objects.filter(run__study=study).values_list("run", *_CHOICE, *_GOVERNING):
        chosen[run].append(dict(zip(_CHOICE + _GOVERNING, values, strict=True)))
    return chosen


def study_json(study: Study, runs: Sequence[Run]) -> str:
    question, figures = question_of_study(runs), key_figures_of(runs, SI)
    chosen, tables = chosen_by_run(study), question.records(runs)
    checks = values_by_run(RequirementCheck.objects.all(), runs)

    def rows_of(run: Run) -> dict[str, list[dict[str, Entry]]]:
        return {name.replace(" ", "_"): rows.get(run.pk, []) for name, rows in tables.items()}

    content = {
        "format": "frel-study/1",
        "name": study.name,
        "description": study.description,
        "settings": merged(map(exported_settings, representatives(runs))),
        "corrections": list(map(str, correction_remarks(runs))),
        "assumptions": list(map(str, assumption_remarks(runs))),
        "key_figures": figure_json(question.overall_figures(runs, SI)),
        "runs": [
            run_json(run, figures.get(run.pk, ()))
            | {"sections": chosen[run.pk], "requirements": checks[run.pk], "tables": rows_of(run)}
            for run in runs
        ],
    }
    return json.dumps(content, indent=1, ensure_ascii=False, allow_nan=False)


def study_workbook(study: Study, runs: Sequence[Run], facts: Facts, answers: Mapping[str, Rows]) -> bytes:
    sheets: dict[str, Rows] = {"Runs": run_rows(runs), "Sections": _section_rows(study, runs), **answers}
    if checks := values_by_run(RequirementCheck.objects.all(), runs):
        sheets["Requirements"] = sheet_of(runs, checks, {})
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
    yield ["frame", "method", "loading", *_CHOICE, "verdict", "misses_criterion_when_converged", *_GOVERNING]
    for run in runs:
        for choice in chosen[run.pk]:
            section, governing = ([choice[name] for name in names] for names in (_CHOICE, _GOVERNING))
            yield [run.frame_title, run.method, run.loading, *section, run.verdict, is_overstated(run), *governing]
