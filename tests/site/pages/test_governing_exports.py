import io

import pytest
from openpyxl import load_workbook

from engine.frames.sections import w_shapes
from studies.exports.summaries import study_results
from studies.store.sections import create_section_table
from tests.site.pages.reading import words
from tests.site.pages.test_study_page import get


def test_what_governs_reaches_the_tables_the_api_and_every_export(lab, work_off, monkeypatch):
    monkeypatch.setattr("engine.design.verification.is_installed", lambda: False)
    pool = create_section_table("Few", [w_shapes()[name] for name in ("W14X132", "W14X283", "W27X178")], lab.team)
    study = lab.study(["frame-02"], drift_limit=400, pool=pool, model=None)
    work_off()
    (summary,), drift = study_results(study).runs, study.runs.get().requirements.get(kind="storey drift")
    assert (summary.governed_by, summary.height_over_drift) == ("storey drift", drift.value)
    assert (drift.length_m, drift.displacement_m) == pytest.approx((25 * 0.3048, 25 * 0.3048 / drift.value))

    (exported,) = get(lab, "study-export", study.pk, "json").json()["runs"]
    assert [each["governed_by"] for each in exported["sections"]] == ["storey drift"] * 2
    assert drift.value in [each["value"] for each in exported["requirements"]]
    book = load_workbook(io.BytesIO(get(lab, "study-export", study.pk, "xlsx").content))
    for sheet in ("Runs", "Sections", "Requirements"):
        assert any("storey drift" in row for row in book[sheet].values), sheet
    report = words(get(lab, "study-export", study.pk, "html"))
    assert f"{exported['sections'][0]['section']} (storey drift)" in report
    assert f"drifts h/{int(drift.value)}, within h/400" in report
