"""The vectors over a model's unknowns, as the rows of one table, and arithmetic on whole rows."""

from engine.analysis.lanes import WIDTH, get, put, splat, total
from engine.jit import kernel
from engine.values import Floats

# Displacements: of the last stable equilibrium, of the state being tried, and Newton's next change to it.
COMMITTED, TRIAL, CORRECTION = range(3)
# Forces: the loads that stay, those that λ multiplies, what the members resist, and what is left over.
HELD, SCALED, RESISTED, RESIDUAL = range(3, 7)
# du/dλ at the trial state, at the committed state, and where the stage began.
TRIAL_TANGENT, TANGENT, FIRST_TANGENT = range(7, 10)
# Corrections stay normal to this.
CONTROL = 10
VECTORS = 11


@kernel
def combine(vectors: Floats, result: int, a: float, first: int, b: float, second: int) -> None:
    """result = a·first + b·second"""
    for at in range(0, vectors.shape[1], WIDTH):
        put(vectors, (result, at), a * get(vectors, (first, at)) + b * get(vectors, (second, at)))


@kernel
def copy(vectors: Floats, result: int, source: int) -> None:
    for at in range(0, vectors.shape[1], WIDTH):
        put(vectors, (result, at), get(vectors, (source, at)))


@kernel
def dot(vectors: Floats, first: int, second: int) -> float:
    """A row is a whole number of pairs of lanes long."""
    even = odd = splat(0.0)
    for at in range(0, vectors.shape[1], 2 * WIDTH):
        even += get(vectors, (first, at)) * get(vectors, (second, at))
        odd += get(vectors, (first, at + WIDTH)) * get(vectors, (second, at + WIDTH))
    return total(even + odd)


@kernel
def unbalance(vectors: Floats, factor: float) -> None:
    """The residual at this load factor."""
    for at in range(0, vectors.shape[1], WIDTH):
        applied = get(vectors, (HELD, at)) + factor * get(vectors, (SCALED, at))
        put(vectors, (RESIDUAL, at), applied - get(vectors, (RESISTED, at)))
