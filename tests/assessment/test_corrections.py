"""The edges of each correction. tests/site/backend/test_upgrade.py has real runs that they touch."""

import pytest

from engine import __version__
from engine.assessment.caveats.corrections import CORRECTIONS, corrections_since
from engine.assessment.inquiries import Seismic, Stochastic
from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.statistics.presets import preset
from engine.design.options import DesignOptions
from engine.frames import library_frame
from tests.builders import frame_of, member


def codes(frame, version="0.1.0", **options):
    asked = {"frame": frame, "design": None, "reliability": ReliabilityOptions(model=preset())}
    return [each.code for each in corrections_since(version, RunSpec(**asked | options))]


def post(top, wind=None, **options):
    members = {"post": member("base", "top", "column", "W14X48", **options)}
    loads = {"D": [{"node": "top", "fy": -60}]} | ({"W": [wind]} if wind else {})
    return frame_of({"base": [0] * len(top), "top": top}, {"base": "fixed"}, members, loads)


@pytest.mark.parametrize("number", range(1, 23))
def test_none_touches_the_papers_study(number):
    assert codes(library_frame(f"frame-{number:02}"), design=DesignOptions(), fidelity="paper") == []


def test_only_earlier_versions_are_touched():
    found = [codes(post([0, 144]), version, fidelity="hinge") for version in ("0.1.0", "", __version__, "0.10.0")]
    assert found == [["hinge-steps"], ["hinge-steps"], [], []]
    assert corrections_since("0.1.0", None) == list(CORRECTIONS)
    assert len({each.code for each in CORRECTIONS}) == len(CORRECTIONS)


def test_wind_counts_only_if_it_was_reversed_and_is_more_than_horizontal_forces():
    sideways, uplift = (post([0, 144], {"node": "top", "fx": 1, "fy": fy}) for fy in (0, 1))
    one_way = ReliabilityOptions(model=preset(), directions="given")
    assert codes(uplift) == codes(uplift, reliability=one_way, design=DesignOptions()) == ["reversed-wind"]
    assert codes(sideways) == codes(uplift, reliability=one_way) == codes(uplift, inquiry=Stochastic()) == []
    assert codes(uplift, inquiry=Seismic(), fidelity="hinge") == []


@pytest.mark.parametrize(
    ("lean", "web", "touched"), [(0, None, False), (1, None, True), (1, [1, 0, 0], False), (20, None, False)]
)
def test_only_the_default_web_of_a_nearly_upright_member_turned(lean, web, touched):
    assert ("leaning-web" in codes(post([0, 144, lean], web=web), fidelity="hinge")) == touched
