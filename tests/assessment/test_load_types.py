"""Turkstra's combinations follow from the table of load types. Expected: Akchurin et al., Eq. 25 and 27."""

import pytest

from engine.assessment.presets import preset
from engine.assessment.statistics.loads import lifetime_maxima, turkstra_combinations
from engine.assessment.statistics.model import RandomVariable
from engine.errors import InputError


def acting(kinds, model):
    return {
        each.name: {kind: quantity for kind, quantity in each.quantities.items() if quantity and kind in kinds}
        for each in turkstra_combinations(kinds, model)
    }


def roof_variable(quantity):
    return RandomVariable(quantity=quantity, distribution="gamma", mean=0.5, cov=0.3)


def test_floor_and_roof_peak_together_while_they_share_their_variables():
    assert acting({"D", "L", "Lr", "W"}, preset("akchurin")) == {
        "D + L apt": {"D": "dead", "L": "live_apt", "Lr": "live_apt"},
        "D + L max": {"D": "dead", "L": "live_max", "Lr": "live_max"},
        "D + L apt + W max": {"D": "dead", "L": "live_apt", "Lr": "live_apt", "W": "wind_max"},
    }


def test_a_roof_with_statistics_of_its_own_leads_in_its_own_combination():
    shared = preset("akchurin")
    model = shared.replace(variables=[*shared.variables, *map(roof_variable, ("roof_live_apt", "roof_live_max"))])
    assert acting({"D", "L", "Lr"}, model) == {
        "D + L apt": {"D": "dead", "L": "live_apt", "Lr": "roof_live_apt"},
        "D + L max": {"D": "dead", "L": "live_max", "Lr": "roof_live_apt"},
        "D + L apt + Lr max": {"D": "dead", "L": "live_apt", "Lr": "roof_live_max"},
    }
    assert (lifetime_maxima(shared)["Lr"], lifetime_maxima(model)["Lr"]) == ("live_max", "roof_live_max")


def test_a_load_type_that_the_frame_lacks_never_leads():
    assert list(acting({"D", "W"}, preset("akchurin"))) == ["D + L apt", "D + L apt + W max"]


def test_half_of_a_load_types_statistics_is_refused():
    with pytest.raises(InputError, match="give both roof_live_apt and roof_live_max"):
        preset("akchurin").with_variable(roof_variable("roof_live_max"))
