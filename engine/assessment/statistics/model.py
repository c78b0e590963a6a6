"""A statistical model: how the loads, steel and geometry of a real frame scatter about their nominal values."""

from typing import Annotated, Any, Literal, NamedTuple, Self, get_args

import numpy as np
from pydantic import Field, model_validator

from engine.errors import InputError
from engine.frames.load_types import LOAD_TYPE_TABLE, LoadTypeRow
from engine.frames.shapes import RANDOM_DIMENSIONS
from engine.reliability import Nataf, Variable
from engine.values import Floats, Value, suggestion
from engine.wording import listed

Distribution = Literal["normal", "lognormal", "gumbel", "gamma", "weibull", "uniform", "exponential"]
Scope = Literal["frame", "occupancy", "floor", "group", "member"]
LiveScope = Literal["frame", "occupancy", "floor"]
MemberScope = Literal["frame", "group", "member"]


class Quantity(NamedTuple):
    label: str
    family: str
    scopes: tuple[Scope, ...]
    """What may share one value of it."""
    nominal: float | None
    """Its value in a model that leaves it out; None if it has none."""


_WHOLE: tuple[Scope, ...] = ("frame",)
_LIVE: tuple[Scope, ...] = get_args(LiveScope)
_MEMBER: tuple[Scope, ...] = get_args(MemberScope)
_IN_EVERY_MODEL = ("dead", "live_max")


def _of_load(row: LoadTypeRow) -> dict[str, Quantity]:
    label, scopes = f"{row.name.capitalize()} load", _LIVE if row.by_floor else _WHOLE
    when = {} if row.is_permanent else {row.everyday: ", at any time", row.maximum: ", lifetime maximum"}
    return {
        each.quantity: Quantity(label + when.get(each, ""), "loads", scopes, each.unstated) for each in row.multipliers
    }


# Each is a multiplier on the nominal value, except sway and bow, which are the imperfection over the length.
QUANTITIES: dict[str, Quantity] = {
    **{name: quantity for row in LOAD_TYPE_TABLE.values() for name, quantity in _of_load(row).items()},
    "spectral_acceleration": Quantity("Spectral acceleration, in seismic studies", "hazard", _WHOLE, 1.0),
    "E": Quantity("Elastic modulus", "material", _MEMBER, 1.0),
    "Fy": Quantity("Yield stress", "material", _MEMBER, 1.0),
    "residual_stress": Quantity("Residual stress", "material", _MEMBER, 1.0),
    "sway": Quantity("Out-of-plumbness", "imperfections", _WHOLE, 1 / 500),
    "bow_1": Quantity("Bow, first mode", "imperfections", _MEMBER, 0.0),
    "bow_2": Quantity("Bow, second mode", "imperfections", _MEMBER, 0.0),
    "bow_3": Quantity("Bow, third mode", "imperfections", _MEMBER, 0.0),
    **{name: Quantity(each.label, "sections", _MEMBER, 1.0) for name, each in RANDOM_DIMENSIONS.items()},
    "area": Quantity("Section area", "sections", _MEMBER, 1.0),
    "inertia": Quantity("Second moment of area", "sections", _MEMBER, 1.0),
    "model_error": Quantity("Model error, on the resistance", "model", _WHOLE, 1.0),
}
IMPERFECTIONS = ("sway", "bow_1", "bow_2", "bow_3")
_LARGEST_IMPERFECTION = 0.02


class RandomVariable(Value):
    """The law of one quantity.

    It is a multiplier on the nominal value, except sway and bow, which are the imperfection over the length.
    """

    quantity: str
    """Such as `dead`, `live_max`, `Fy` or `sway`; docs/reliability.md lists them."""
    distribution: Distribution
    """`gumbel` is for largest values, `weibull` has two parameters, and `exponential` starts at mean − std."""
    mean: float
    """Its mean."""
    cov: float | None = None
    """Its standard deviation over the size of its mean. Give either this or `std`; 0 makes it a constant."""
    std: float | None = None
    """Its standard deviation, in place of `cov`, as a mean of zero needs."""
    scope: Scope = "frame"
    """What shares one value: the frame, floors with equal live loads, a floor, a group, or only the member."""
    source: str = ""
    """Where the figures come from."""

    @property
    def deviation(self) -> float:
        """The standard deviation, however it was given."""
        return abs(self.mean) * self.cov if self.cov is not None else self.std or 0.0

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        name = self.quantity
        if name not in QUANTITIES:
            raise InputError(f"there is no random quantity '{name}'{suggestion(name, QUANTITIES)}")
        if (self.cov is None) == (self.std is None):
            raise InputError(f"{name}: give either a COV or a standard deviation")
        if (self.cov or self.std or 0) < 0:
            raise InputError(f"{name}: the {'COV' if self.std is None else 'standard deviation'} cannot be negative")
        if self.scope not in QUANTITIES[name].scopes:
            raise InputError(f"{name}: its scope is {' or '.join(QUANTITIES[name].scopes)}, not {self.scope}")
        if name in IMPERFECTIONS and self.cov and abs(self.mean) <= _LARGEST_IMPERFECTION < self.deviation:
            raise InputError(f"{name}: a COV of {self.cov:g} is too large; {self.cov:g} % is {self.cov / 100:g}")
        if name in IMPERFECTIONS and max(abs(self.mean), self.deviation) > _LARGEST_IMPERFECTION:
            raise InputError(f"{name} is the imperfection over the length, such as 0.002, and not a multiplier")
        may_be_zero = name in (*IMPERFECTIONS, "residual_stress") or QUANTITIES[name].family == "loads"
        if self.mean <= 0 and not may_be_zero:
            raise InputError(f"{name}: the mean must be above 0")
        if self.mean < 0 and name not in IMPERFECTIONS:
            raise InputError(f"{name}: the mean cannot be negative")
        self.marginal()
        return self

    def marginal(self, name: str | None = None) -> Variable:
        """The same law as a variable for `engine.reliability`.

        Args:
            name: None is the quantity.
        """
        return Variable(name or self.quantity, self.distribution, mean=self.mean, std=self.deviation)


class Correlation(Value):
    """Between two variables of one scope, within each member, group or floor."""

    first: str
    """One variable's quantity."""
    second: str
    """The other's."""
    coefficient: Annotated[float, Field(ge=-1, le=1)]
    """Pearson's, between the variables themselves and not their normal equivalents."""


class StatisticalModel(Value):
    """How the loads, steel and geometry of a real frame scatter about their nominal values."""

    name: str
    """Names it in results and messages."""
    description: str = ""
    """What it is for."""
    source: str = ""
    """Where its figures come from."""
    variables: tuple[RandomVariable, ...]
    """At most one for each quantity. `dead` and `live_max` are required."""
    correlations: tuple[Correlation, ...] = ()
    """Variables that are not paired here are independent."""
    confirmed: tuple[str, ...] = Field((), exclude_if=lambda figures: not figures)
    """Implausible figures that are meant, each as `read_model` quotes it when it refuses the file."""

    @property
    def by_quantity(self) -> dict[str, RandomVariable]:
        """Quantity -> its variable."""
        return {variable.quantity: variable for variable in self.variables}

    def with_scopes(self, *, members: MemberScope | None = None, live: LiveScope | None = None) -> Self:
        """A copy in which all the members' variables, or the live loads, are shared in another way.

        Args:
            members: What shares one value of each of a member's variables. None leaves them as they are.
            live: What shares one value of the live load. None leaves it as it is.
        """
        asked: dict[tuple[Scope, ...], Scope | None] = {_MEMBER: members, _LIVE: live}
        scopes = [asked.get(QUANTITIES[each.quantity].scopes) or each.scope for each in self.variables]
        return self.replace(
            variables=[each.replace(scope=scope) for each, scope in zip(self.variables, scopes, strict=True)]
        )

    def with_variable(self, variable: RandomVariable) -> Self:
        """A copy with one variable added, or in place of the one for its quantity.

        Args:
            variable: A `RandomVariable` itself, such as `model.by_quantity["Fy"].replace(cov=0.1)`.
        """
        return self.replace(variables=list((self.by_quantity | {variable.quantity: variable}).values()))

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        names = [variable.quantity for variable in self.variables]
        for name, quantity in QUANTITIES.items():
            if names.count(name) > 1:
                raise InputError(f"{name} is given twice")
            if name in _IN_EVERY_MODEL and name not in names:
                raise InputError(f"the model needs a variable for {name} ({quantity.label.lower()})")
        for row in LOAD_TYPE_TABLE.values():
            needed = [each.quantity for each in row.multipliers if each.unstated is None]
            if len({name in names for name in needed}) > 1:
                raise InputError(f"give both {listed(needed)}, or neither")
        Nataf([variable.marginal() for variable in self.variables], self.correlation_matrix())
        return self

    def correlated_pairs(self) -> set[tuple[Any, ...]]:
        """Internal: (first, second, coefficient), the same however a pair is ordered, and without those of 0."""
        return {
            (*sorted((each.first, each.second)), each.coefficient) for each in self.correlations if each.coefficient
        }

    def correlation_matrix(self) -> Floats:
        """Internal: in the order of `variables`."""
        names = list(self.by_quantity)
        matrix, seen = np.eye(len(names)), set()
        for correlation in self.correlations:
            pair = (correlation.first, correlation.second)
            for name in pair:
                if name not in names:
                    raise InputError(f"a correlation names {name}, which is no variable of the model")
            if pair[0] == pair[1] or frozenset(pair) in seen:
                raise InputError(f"the correlation of {pair[0]} with {pair[1]} is given twice")
            seen.add(frozenset(pair))
            row, column = (names.index(name) for name in pair)
            if correlation.coefficient and self.variables[row].scope != self.variables[column].scope:
                raise InputError(f"{pair[0]} and {pair[1]} need the same scope to be correlated")
            matrix[row, column] = matrix[column, row] = correlation.coefficient
        return matrix
