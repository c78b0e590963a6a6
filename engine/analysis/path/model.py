"""What the path follower asks of a model of the frame.

A model is a named tuple with a table of `vectors`. It supplies each function below through `engine.jit.implements`,
and the choice is made as the kernels are compiled. `row`, `loads` and `result` are rows of that table.
"""

from typing import Protocol

from engine.values import Floats

FAILED = -1
"""From `evaluate`: an element found no forces for its deformations."""

# The places in the `counts` of a model's history.
STEPS_KEPT, PEAK_STEP = range(2)


class Model(Protocol):
    @property
    def vectors(self) -> Floats: ...


def revert(model: Model) -> None:
    """Forget what the trial state has yielded since the committed one."""
    raise NotImplementedError


def evaluate(model: Model, factor: float) -> int:
    """Find the trial state's forces and stiffnesses. Returns the unstable modes inside members, or FAILED."""
    raise NotImplementedError


def factorise(model: Model) -> int:
    """Assemble and factorise the stiffnesses last evaluated. Returns how many pivots are negative."""
    raise NotImplementedError


def solve(model: Model, loads: int, result: int) -> None:
    """The motion under these forces."""
    raise NotImplementedError


def solve_tangent(model: Model, result: int) -> None:
    """The motion for a unit of load factor."""
    raise NotImplementedError


def weigh(model: Model, row: int) -> None:
    """Scale a motion so that its product with another is a length squared, in rotations as in translations."""
    raise NotImplementedError


def rotation_reached(model: Model) -> float:
    """The trial state's largest rotation, as the rotation limit counts it."""
    raise NotImplementedError


def rotation_of(model: Model, row: int) -> float:
    """The same for a small motion."""
    raise NotImplementedError


def yield_rate(model: Model, row: int) -> float:
    """The largest share of its way to yield that a motion takes any section."""
    raise NotImplementedError


def commit(model: Model, factor: float) -> None:
    """Make the trial state's yielding permanent, and record the committed state as a step of the path."""
    raise NotImplementedError
