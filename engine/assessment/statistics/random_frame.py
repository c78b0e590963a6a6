"""A frame whose loads, steel and geometry follow a statistical model: from standard normal values to variants."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array, eye_array

from engine.analysis import variants as column
from engine.analysis.structure import Structure
from engine.analysis.variants import Variants, nominal_variant
from engine.assessment.statistics.loads import check_load_statistics
from engine.assessment.statistics.model import QUANTITIES, RandomVariable, Scope, StatisticalModel
from engine.frames.frame import Frame
from engine.frames.load_types import LOAD_TYPE_TABLE, LoadType
from engine.frames.physical import physical_members, sizing_groups
from engine.frames.shapes import FAMILIES
from engine.reliability import Nataf, Variable
from engine.values import Bools, Floats, Ints

# The column that each quantity multiplies, whatever the shape. Its family says that of the dimensions.
_MULTIPLIES = {
    "residual_stress": column.RESIDUAL,
    "E": column.E,
    "Fy": column.FY,
    "area": column.AREA_SCALE,
    "inertia": column.INERTIA_SCALE,
}
BOWS = {"bow_1": column.BOW1, "bow_2": column.BOW2, "bow_3": column.BOW3}
_LOAD_TYPE_OF = {each.quantity: kind for kind, row in LOAD_TYPE_TABLE.items() for each in row.multipliers}
_VALUES_A_BATCH, _BATCH_RANGE = 200_000, (20, 250)


class Realisations(NamedTuple):
    variants: Variants
    possible: Bools
    """False where a far tail gave a negative size or stiffness."""
    values: Floats
    """[sample, variable], in physical space."""


class _Family(NamedTuple):
    """The sized members of one family of shapes."""

    members: Ints | slice
    multiplied: list[tuple[int, Ints]]
    """Each random column, and the variable that multiplies it in each member."""
    positive: list[int]
    """The columns that must stay above 0."""


class RandomFrame:
    """A quantity has one variable for each frame, floor, group or member. Each bow mode also has a random sign."""

    def __init__(self, structure: Structure, model: StatisticalModel) -> None:
        self.structure, self.model = structure, model
        self.variables: list[Variable] = []
        self.owners: list[str] = []
        """The floor, group or member of each variable; empty for one that the whole frame shares."""
        self.columns: dict[str, Ints] = {}
        """Quantity -> the variable of each sized member, or of each load pattern for a load."""
        self._sized = np.flatnonzero(~structure.leaning)
        self._nominal = nominal_variant(structure, bow=0.0)
        for variable in model.variables:
            self._add(variable.quantity, variable)
            if variable.quantity in BOWS:
                self._add(f"{variable.quantity}_sign", variable)
        self._families = list(self._by_family())
        self.correlation = self._correlation()
        self.nataf = Nataf(self.variables, self.correlation)

    @property
    def batch_size(self) -> int:
        """Samples to draw at once: few enough that memory stays small in a frame with many variables."""
        return min(max(_VALUES_A_BATCH // len(self.variables), _BATCH_RANGE[0]), _BATCH_RANGE[1])

    def _add(self, name: str, variable: RandomVariable) -> None:
        owners = self._owners(variable)
        places = {owner: len(self.variables) + at for at, owner in enumerate(dict.fromkeys(owners))}
        self.columns[name] = np.array([places[owner] for owner in owners], dtype=np.int64)
        self.owners += places
        for owner in places:
            label = f"{name} of {owner}" if owner else name
            is_sign = name != variable.quantity
            self.variables.append(Variable(label, "normal", mean=0, std=1) if is_sign else variable.marginal(label))

    def _owners(self, variable: RandomVariable) -> list[str]:
        structure = self.structure
        if QUANTITIES[variable.quantity].family == "loads":
            floors = _floor_owners(structure, variable)
            # Other load types ignore the variable, so they point at one that exists anyway.
            return [floors.get(at) or next(iter(floors.values()), "") for at in range(len(structure.patterns))]
        owners = owners_of(structure.frame, variable.scope)
        return [""] * max(len(owners), 1) if variable.scope == "frame" else list(owners.values())

    def _by_family(self) -> Iterator[_Family]:
        indices = self._nominal.members[0, :, column.FAMILY]
        for at, family in enumerate(FAMILIES.values()):
            own = np.flatnonzero(indices[self._sized] == at)
            columns = {name: each.size for name, each in family.random_dimensions.items()} | _MULTIPLIES
            yield _Family(
                slice(None) if len(own) == len(indices) else self._sized[own],
                [(index, self.columns[name][own]) for name, index in columns.items() if name in self.columns],
                [index for index in columns.values() if index != column.RESIDUAL],
            )

    def _correlation(self) -> coo_array:
        size = len(self.variables)
        matrix = coo_array((size, size))
        for each in self.model.correlations:
            first, second = (np.unique(self.columns[name]) for name in (each.first, each.second))
            if each.coefficient and len(first):
                matrix += coo_array((np.full(len(first), each.coefficient), (first, second)), shape=(size, size))
        return coo_array(matrix + matrix.T + eye_array(size))

    def realise(self, u: Floats) -> Realisations:
        return self.realise_values(self.nataf.to_physical(u))

    def realise_values(self, x: Floats) -> Realisations:
        members = np.repeat(self._nominal.members, len(x), axis=0)
        sized = slice(None) if len(self._sized) == members.shape[1] else self._sized
        possible = self._single(x, "model_error") > 0
        for family in self._families:
            for index, variables in family.multiplied:
                members[:, family.members, index] *= x[:, variables]
            possible &= (members[:, family.members][:, :, family.positive] > 0).all(axis=(1, 2))
        for quantity, index in BOWS.items():
            if quantity in self.columns:
                signs = np.where(x[:, self.columns[f"{quantity}_sign"]] < 0, -1.0, 1.0)
                members[:, sized, index] = signs * x[:, self.columns[quantity]]
        members[~possible] = self._nominal.members
        return Realisations(Variants(members, self._single(x, "sway")), possible, x)

    def _single(self, x: Floats, quantity: str) -> Floats:
        if quantity in self.columns:
            return x[:, self.columns[quantity][0]].copy()
        return np.full(len(x), QUANTITIES[quantity].nominal)

    def load_multipliers(self, x: Floats, quantities: Mapping[LoadType, str | None] | None) -> Floats:
        """[sample, pattern]. `quantities` names every load type, or is None to keep them all nominal.

        A model error multiplies the resistance, so it divides every load.
        """
        multipliers = np.empty((len(x), len(self.structure.patterns)))
        for at, pattern in enumerate(self.structure.patterns):
            if quantities is None:
                multipliers[:, at] = 1.0
            elif (quantity := quantities[pattern.kind]) is None:
                multipliers[:, at] = 0.0
            elif quantity in self.columns:
                multipliers[:, at] = x[:, self.columns[quantity][at]]
            else:
                check_load_statistics([pattern.kind], self.model)
                multipliers[:, at] = QUANTITIES[quantity].nominal
        return multipliers / np.abs(self._single(x, "model_error"))[:, None]


def owners_of(frame: Frame, scope: Scope) -> dict[str, str]:
    """Each sized piece -> the physical member, or its group, whose draw it shares. One length of steel has one draw."""
    groups = sizing_groups(frame)
    names = {piece: member.name for member in physical_members(frame) for piece in member.pieces}
    return {piece: groups[names[piece]] if scope == "group" else names[piece] for piece in groups}


def _floor_owners(structure: Structure, variable: RandomVariable) -> dict[int, str]:
    """Load pattern -> what shares its value of a load's variable. The roof always stands alone."""
    scope, kind = variable.scope, _LOAD_TYPE_OF[variable.quantity]
    kinds = [kind, *(other for other, row in LOAD_TYPE_TABLE.items() if row.borrows_from == kind)]
    owners: dict[int, str] = {}
    occupancies: dict[str, str] = {}
    for at in np.flatnonzero(structure.has(*kinds)).tolist() if scope != "frame" else ():
        pattern = structure.patterns[at]
        height = f"{pattern.floor / structure.frame.units.inches:.6g}"
        if pattern.kind != kind:
            owners[at] = "the roof"
        elif scope == "floor":
            owners[at] = f"the floor at {height}"
        else:
            total = f"{downward_load(structure, at):.3g}"
            owners[at] = occupancies.setdefault(total, f"the floors loaded like that at {height}")
    return owners


def downward_load(structure: Structure, pattern: int) -> float:
    """The pattern's total, in kips."""
    return -float(structure.node_loads[pattern, :, 1].sum() + structure.line_loads[pattern, :, 1] @ structure.lengths)
