import re

import pytest

from tests.site.filled import finish
from tests.site.pages.reading import words
from tests.stored_runs import stored_runs

pytestmark = pytest.mark.browser


def test_a_run_says_what_sized_it_or_what_it_misses_and_an_old_one_claims_neither(
    open_page, lab, work_off, monkeypatch
):
    monkeypatch.setattr("engine.design.verification.is_installed", lambda: False)
    sized, hopeless = (lab.study(["frame-02"], drift_limit=limit, model=None) for limit in (400, 10_000))
    work_off()
    page, run = open_page(lab.viewer), sized.runs.get()
    page.goto(f"/runs/{run.pk}/")
    assert page.locator("#governs strong").all_inner_texts() == ["Storey drift"] * 2
    drift = page.locator("#requirements tr", has_text="Storey drift").inner_text()
    assert f"h/{int(run.height_over_drift)}\th/400" in drift
    assert "mm over 7.62 m" in drift  # Frame 2's columns are 25 ft high.
    page.set_viewport_size({"width": 390, "height": 800})
    page.wait_for_function("() => document.documentElement.scrollWidth <= innerWidth")

    page.goto(f"/runs/{hopeless.runs.get().pk}/")
    assert hopeless.runs.get().height_over_drift > run.height_over_drift > 400
    assert "times the limit" in page.get_by_role("alert").inner_text()
    assert page.locator("#requirements tbody th").first.inner_text() == "Storey drift fails"

    client, designs = lab.client(lab.viewer), [each for each in stored_runs().values() if each.result["design"]]
    for feasible in (True, False):
        stored = next(each for each in designs if each.result["design"]["feasible"] == feasible)
        address = f"/runs/{finish(sized, 'Old', stored).pk}/"
        text = words(client.get(address)) + client.get(f"{address}files/frame.json").content.decode()
        assert "Release 0.1.0 did not" in text
        assert not re.search(r"(left|right) governs|Governed by|nearest (design|one)", text)
