"""Fills the result tables from each finished run's `frel-result/1`.

It must work however the engine changes, so it reads plain JSON and keeps its own constants.
"""

import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from django.db import DataError, IntegrityError, OperationalError, migrations, transaction

Json = dict[str, Any]
# A table's name and a row's columns. A row of a table in `PARENTS` belongs to the last row of its parent's table.
Rows = Iterator[tuple[str, Json]]

METRES = {"in": 0.0254, "ft": 0.3048, "mm": 0.001, "m": 1.0}
KILONEWTONS = {"kip": 4.4482216152605, "lb": 0.0044482216152605, "N": 0.001, "kN": 1.0}
POINT = "beta beta_error beta_bound pf converged direction"
PARENTS = {"ImportanceFactor": ("mode_id", "FailureMode"), "CalibrationPoint": ("curve_id", "CalibrationCurve")}
HEADLINES = {
    "CalibrationSummary": "calibrated_factor",
    "SweepSummary": "lowest_beta",
    "StochasticSummary": "mean_collapse_factor",
    "SeismicSummary": "largest_pf",
    "UnreadResult": "headline",
}
DAMAGED = "result-damaged"
SITE_WARNINGS = {
    "corrected-since": "A fault that may have touched this run has been corrected since.",
    DAMAGED: "The stored result cannot be read.",
}
DAMAGE = (ArithmeticError, AttributeError, LookupError, TypeError, ValueError, DataError, IntegrityError)


def pick(value: Json, keys: str, **renamed: str) -> Json:
    return {key: value[key] for key in keys.split()} | {column: value[key] for column, key in renamed.items()}


def numbered(table: str, rows: Iterable[Json]) -> Rows:
    return ((table, {"position": position, **row}) for position, row in enumerate(rows))


def warning_rows(notices: list[Json], codes: list[str]) -> Rows:
    """The run's own `codes` may hold some that the result lacks."""
    found = list(dict.fromkeys((notice["code"], notice["message"]) for notice in notices))
    found += [(code, SITE_WARNINGS.get(code, "")) for code in codes if code not in dict(found)]
    return numbered("RunWarning", ({"code": code, "message": message} for code, message in found))


def result_rows(result: Json, codes: list[str]) -> Rows:
    if result["format"] != "frel-result/1":
        raise ValueError(f"the format is {result['format']!r}")
    frame, design, reliability, findings = (result[key] for key in ("frame", "design", "reliability", "findings"))
    notices = [notice for part in (design, reliability, findings) if part for notice in part["warnings"]]
    yield from warning_rows(notices + result.get("frame_warnings", []), codes)

    sizing = findings if findings and findings["kind"] == "seismic" else design
    for name, utilisation in (sizing["utilisations"] if sizing else {}).items():
        member = frame["members"][name]
        columns = {"role": member["role"], "group": member.get("group") or name, "section": member.get("section") or ""}
        yield "MemberUtilisation", {"member": name, "utilisation": utilisation, **columns}

    for position, mode in enumerate(reliability["modes"] if reliability else ()):
        yield "FailureMode", {"position": position, **pick(mode, "combination beta converged")}
        for quantity, share in mode["importance"].items():
            value = mode["design_point"].get(quantity)
            yield "ImportanceFactor", {"quantity": quantity, "alpha_squared": share, "design_point_value": value}

    if curve := (design or result).get("curve"):
        displacements = [METRES[frame["units"]["length"]] * each for each in curve["displacements"]]
        columns = {"displacements_m": displacements, "load_factors": curve["factors"]}
        yield "LoadCurve", {"of_design": design is not None, **columns}
    if findings:
        yield from QUESTIONS[findings["kind"]](findings)


def calibration_rows(found: Json) -> Rows:
    yield "CalibrationSummary", pick(found, "converged family approach", target_beta="target")
    for position, curve in enumerate(found["curves"]):
        yield "CalibrationCurve", {"position": position, **pick(curve, "live_to_dead", calibrated_factor="factor")}
        for point in curve["points"]:
            yield "CalibrationPoint", pick(point, f"{POINT} factor load_scale weight_kg")


def lightest_rows(found: Json) -> Rows:
    summary = pick(found, "converged beta_at_least", target_beta="target")
    yield "LightestSummary", summary | {"combinations": "; ".join(found["options"]["combinations"])}
    candidates = (pick(each, f"{POINT} weight_kg meets_target") for each in found["candidates"])
    yield from numbered("LightestCandidate", candidates)


def sweep_rows(found: Json) -> Rows:
    yield "SweepSummary", pick(found, "converged quantity parameter base_value")
    yield from numbered("SweepPoint", (pick(point, f"{POINT} value") for point in found["points"]))


def stochastic_rows(found: Json) -> Rows:
    kept = "converged mean_error cov shapiro_p samples unresolved quantiles"
    yield "StochasticSummary", pick(found, kept, nominal_collapse_factor="nominal_factor")
    shares = found["sensitivity"]["shares"] if found["sensitivity"] else ()
    rows = (pick(each, "label family cov share", quantity="name", mean_collapse_factor="mean") for each in shares)
    yield from numbered("VarianceShare", rows)


def seismic_rows(found: Json) -> Rows:
    units, levels = found["frame"]["units"], found["levels"]
    metres, kilonewtons = METRES[units["length"]], KILONEWTONS[units["force"]]
    curves = {curve["direction"]: curve for curve in reversed(found["curves"])}
    curve = curves[levels["CP"]["direction"]]
    summary = {
        "first_period_s": found["modes"][0]["period"],
        "seismic_weight_kn": kilonewtons * found["seismic_weight"],
        "roof_displacements_m": [metres * each for each in curve["roof"]],
        "base_shears_kn": [kilonewtons * each for each in curve["shear"]],
    }
    yield "SeismicSummary", pick(found, "converged feasible") | summary
    rows = ({"level": name, **level_columns(level, metres, kilonewtons)} for name, level in levels.items())
    yield from numbered("SeismicLevel", rows)
    yield from numbered("SeismicCheck", map(check_columns, found["checks"]))


def level_columns(level: Json, metres: float, kilonewtons: float) -> Json:
    columns = pick(level, "outcome direction drift", drift_limit="limit", storey_drifts="drifts")
    if target := level["target"]:
        columns |= pick(target, "", spectral_acceleration_g="acceleration", effective_period_s="period")
        columns["target_displacement_m"] = metres * target["displacement"]
        columns["base_shear_kn"] = kilonewtons * target["shear"]
    if exceedance := level["direct"] or level["network"]:
        columns |= pick(exceedance, "pf samples exceeded collapsed unresolved")
        columns["pf_low"], columns["pf_high"] = exceedance["interval"]
    return columns


def check_columns(check: Json) -> Json:
    passes = check["utilisation"] is not None and check["utilisation"] <= 1
    return pick(check, "name utilisation", governed_by="where") | {"level": check["level"] or "", "passes": passes}


QUESTIONS = {
    "calibration": calibration_rows,
    "lightest": lightest_rows,
    "sweep": sweep_rows,
    "stochastic": stochastic_rows,
    "seismic": seismic_rows,
}


def insert(apps: Any, alias: str, run: Any, answer: float | None, rows: Iterable[tuple[str, Json]]) -> None:
    tables: dict[str, list[Any]] = defaultdict(list)
    parents: dict[str, list[Any]] = defaultdict(list)
    for table, columns in rows:
        headline = {HEADLINES[table]: answer} if table in HEADLINES else {}
        tables[table].append(apps.get_model("studies", table)(**headline, **columns))
        parents[table].append(tables[PARENTS[table][1]][-1] if table in PARENTS else None)
    with transaction.atomic(alias):
        for table, some in tables.items():
            # By id, which a parent has by now: Django would tie rows that are joined unsaved to the default database.
            for row, parent in zip(some, parents[table], strict=True):
                key, value = (PARENTS[table][0], parent.pk) if parent else ("run_id", run)
                setattr(row, key, value)
            type(some[0]).objects.using(alias).bulk_create(some)


def stored_result(apps: Any, alias: str, run: Any) -> Any:
    results = apps.get_model("studies", "RunData").objects.using(alias).values_list("result", flat=True)
    try:
        return results.filter(run=run).first()
    except OperationalError as error:
        # SQLite hands out whatever bytes a faulty disk has left.
        if "Could not decode" in str(error):
            raise ValueError("the text is not UTF-8") from None
        raise


def fill(apps: Any, editor: Any) -> None:
    """One result at a time is in memory. A damaged one stays as it is, and its run keeps its answer and warnings."""
    alias = editor.connection.alias
    runs = apps.get_model("studies", "Run").objects.using(alias).filter(status="finished").order_by()
    for run, answer, codes in runs.values_list("pk", "answer", "warning_codes"):
        try:
            insert(apps, alias, run, answer, result_rows(stored_result(apps, alias, run), codes.split()))
        except DAMAGE as error:
            print(f"The stored result of run {run} is damaged, and is kept as it is.", file=sys.stderr)
            unread = ("UnreadResult", {"cause": f"{type(error).__name__}: {error!s:.500}"})
            insert(apps, alias, run, answer, [unread, *warning_rows([], [*codes.split(), DAMAGED])])
            runs.filter(pk=run, verdict="ok").update(verdict="warnings")


def empty(apps: Any, editor: Any) -> None:
    """Puts the answers and the warnings' codes back into the runs."""

    def rows(table: str) -> Any:
        return apps.get_model("studies", table).objects.using(editor.connection.alias).all()

    columns: dict[Any, Json] = defaultdict(lambda: {"warning_codes": ""})
    for table, column in HEADLINES.items():
        for run, answer in rows(table).values_list("run", column):
            columns[run]["answer"] = answer
    for run, code in dict.fromkeys(rows("RunWarning").exclude(code=DAMAGED).values_list("run", "code")):
        columns[run]["warning_codes"] = f"{columns[run]['warning_codes']} {code}".strip()
    for run, values in columns.items():
        rows("Run").filter(pk=run).update(**values)
    others = (
        "RunWarning MemberUtilisation FailureMode LoadCurve CalibrationCurve LightestSummary LightestCandidate "
        "SweepPoint VarianceShare SeismicLevel SeismicCheck"
    )
    for table in (*PARENTS, *HEADLINES, *others.split()):
        editor.execute(f"DELETE FROM studies_{table.lower()}")


class Migration(migrations.Migration):
    dependencies = [("studies", "0004_result_tables")]

    operations = [migrations.RunPython(fill, empty)]
