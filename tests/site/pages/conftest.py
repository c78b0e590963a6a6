import pytest


@pytest.fixture
def finished(lab, work_off):
    """Frame 1 by DAM and AIAM90 on the paper's mesh, really computed."""
    study = lab.study(methods=("DAM", "AIAM90"))
    work_off()
    assert study.status == "finished", [run.error for run in study.runs.all()]
    return study
