import pytest

from engine.design.options import PAPER_METHODS
from studies.figures.results import LOADINGS
from studies.models import Run
from tests.site.browser.steps import download, drawn, press, wait_until_finished
from tests.site.server import wait_for

pytestmark = [pytest.mark.browser, pytest.mark.cluster]
FRAMES = ("Frame 1", "Frame 2")


def expected_figures():
    runs = {(run.frame_name, run.method, run.loading): run for run in Run.objects.all()}

    def by_panel(methods, value):
        return {m: [value(frame, m, loading) for loading in LOADINGS for frame in FRAMES] for m in methods}

    def between_loadings(value):
        return {
            m: [value(*(runs[frame, m, loading] for loading in LOADINGS)) for frame in FRAMES] for m in PAPER_METHODS
        }

    def weight_over(other):
        return lambda frame, method, loading: (
            runs[frame, method, loading].weight_kg / runs[frame, other, loading].weight_kg
        )

    return {
        "figure-3": by_panel(PAPER_METHODS[1:], weight_over("DAM")),
        "figure-4": between_loadings(lambda first, second: first.weight_kg / second.weight_kg),
        "figure-5": by_panel(PAPER_METHODS, lambda *cell: runs[cell].beta),
        "figure-6": between_loadings(lambda first, second: first.beta - second.beta),
        "figure-7": by_panel(("AIAM90", "AIAM85"), lambda *cell: runs[cell].beta),
        "figure-8": by_panel(("AIAM85",), weight_over("AIAM90")),
    }


def test_a_study_of_frames_1_and_2_is_computed_by_the_cluster_and_drawn_as_figures_3_to_8(
    open_site, site, lab, tmp_path
):
    page = open_site(lab.editor)
    page.get_by_role("link", name="New study").click()
    page.get_by_label("Name", exact=True).fill("Frames 1 and 2")
    page.get_by_role("button", name="As in the paper").click()
    for frame in FRAMES:
        page.get_by_role("checkbox", name=frame, exact=True).check()
    page.get_by_text("Computing").click()
    page.get_by_label("Samples").fill("500")
    page.get_by_text("24 runs, about").wait_for()
    press(page, "Start the study")
    wait_until_finished(page)

    expected = expected_figures()
    assert set(Run.objects.values_list("fidelity", "directions")) == {("paper", "given")}
    for key, series in expected.items():
        wait_for(lambda key=key, series=series: series.items() <= drawn(page, key).items(), seconds=30)
        assert page.locator(f"#plot-{key} .scatterlayer .point").count() >= sum(map(len, series.values()))
    assert drawn(page, "figure-5")["DAM, published"] == [3.441, 3.376] * 2  # Table 5 of Akchurin et al.
    assert f"{expected['figure-5']['DAM'][0]:.3f}" in page.locator("#table-5").inner_text()

    assert (
        download(page, page.get_by_label("Save Figure 5. System reliability index as PNG")).path().read_bytes()[1:4]
        == b"PNG"
    )
    assert "Frame 2" in download(page, page.locator("#figure-3 [data-save=svg]")).path().read_text(encoding="utf-8")
    page.get_by_text("Export", exact=True).click()
    download(page, page.get_by_role("link", name="Report")).save_as(tmp_path / "report.html")
    page.context.set_offline(True)
    page.goto((tmp_path / "report.html").as_uri())
    assert all(series.items() <= drawn(page, key).items() for key, series in expected.items())
