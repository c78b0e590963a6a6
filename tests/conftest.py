"""Rules for the whole suite: what may be skipped, and where."""

import os

import pytest

from engine.analysis.opensees.child import is_installed


def pytest_runtest_setup(item):
    if item.get_closest_marker("opensees") and not is_installed():
        pytest.skip("OpenSeesPy has no build for this platform")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if report.skipped and os.environ.get("CI") and not hasattr(report, "wasxfail"):
        report.outcome, report.longrepr = "failed", f"In CI a skip fails: {report.longrepr[-1]}"
    return report
