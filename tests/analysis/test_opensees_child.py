import os

import pytest

from engine.analysis.analyze import analyze
from engine.analysis.opensees import child
from tests.builders import beam


@pytest.mark.opensees
def test_a_child_that_an_earlier_analysis_has_ended_costs_no_answer():
    frame = beam(240, "W14X48", 0.1, {"left": "pinned", "right": "roller"})
    first = analyze(frame, "linear", solver="opensees")
    child._child(os.getpid()).kill()
    assert analyze(frame, "linear", solver="opensees") == first
