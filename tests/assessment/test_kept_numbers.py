"""One quick case of each sort. python -m benchmarks.kept_numbers checks them all."""

import pytest

from benchmarks.kept_numbers.cases import CASES, FIDELITIES, SERVICE, WIND
from benchmarks.kept_numbers.ledger import expected, moves, recorded

QUICK = (
    *(f"collapse frame-09 fidelity={fidelity} combination={WIND}" for fidelity in FIDELITIES),
    f"collapse orbison-space-frame fidelity=hinge combination={WIND}",
    f"elastic frame-13 fidelity=converged kind=elastic combination={SERVICE}",
    "design frame-03 fidelity=paper method=DAM directions=given",
    "reliability frame-01 fidelity=converged directions=given samples=4000",
    "reliability mapa-two-storey fidelity=hinge statistics=mapa method=form",
    "sweep frame-01 fidelity=paper samples=2000 quantity=Fy values=(0.05,0.1)",
    "seismic braced-05 samples=1000",
)


def test_every_case_is_recorded():
    assert recorded().keys() == CASES.keys()


@pytest.mark.parametrize("case", QUICK)
def test_a_number_of_the_first_release_is_kept_or_listed_as_corrected(case):
    assert moves(case, expected()[case]) == []
