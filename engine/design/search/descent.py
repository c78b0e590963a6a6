"""The main phase: propose the lightest design that the cuts allow, analyse it, and learn from its failure."""

import numpy as np

from engine.design.search.context import Context
from engine.design.search.state import Phase

_MOVES_A_GROUP = 1_000
_REACHES = (0.25, 0.5, 0.9)
_HEATS = (0.01, 0.03, 0.08)
# A cut is exact only where it was made. When the cuts allow nothing lighter, they all give way a little.
_SLACK = 0.003
_PATIENCE = 30


def most_rounds(groups: int) -> int:
    return 300 + 30 * groups


def descend(context: Context) -> Phase:
    space, judge, random = context.space, context.judge, context.generator()
    centre = judge.nearest if judge.best is None else judge.best
    assert centre is not None
    allowed = context.moves.within(centre, random.choice(_REACHES))
    moves, seed = _MOVES_A_GROUP * len(centre), int(random.integers(2**31))
    proposal, expected_to_pass = context.moves.annealed(
        centre, context.cuts, allowed, judge.tried, moves, random.choice(_HEATS), seed
    )
    promising = proposal is not None and (judge.best is None or expected_to_pass)
    if proposal is None or not promising or space.weight(proposal) >= judge.best_weight:
        context.cuts = context.cuts.loosened(_SLACK)
        context.stalled += 1
    elif judge.demands(proposal[None])[0] <= 1:
        context.population = np.vstack([context.population, proposal])
        context.stalled = 0
    else:
        cuts, analyses = judge.governing(proposal).cuts(proposal)
        judge.analyses += analyses
        if judge.best is not None:
            cuts = cuts.loosened(np.maximum(cuts.excess(space, judge.best[None])[0], 0.0))
        context.cuts = context.cuts.joined(cuts, 40 + 5 * len(centre))
    finished = context.stalled >= _PATIENCE or context.round >= most_rounds(len(centre))
    return "enumeration" if finished else "descent"
