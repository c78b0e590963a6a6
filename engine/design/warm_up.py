"""Compiling a solver and the search, or loading them from the cache, by using them once."""

from engine.analysis.options import Fidelity
from engine.frames.generator import RegularFrame, generate


def warm_up(fidelity: Fidelity) -> None:
    from engine.analysis.choice import make_solver
    from engine.analysis.structure import Structure
    from engine.design.options import DesignOptions
    from engine.design.search.design_search import DesignSearch
    from engine.design.search.driver import take_step

    portal = generate(RegularFrame(storeys=1, storey_height=144, bay_widths=(240,), roof_dead=0.2))
    take_step(DesignSearch(make_solver(Structure.of(portal), fidelity), DesignOptions(), seed=1))
