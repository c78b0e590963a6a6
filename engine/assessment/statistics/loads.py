"""Which random quantity multiplies each type of load, and when. Importing this loads no solver."""

from collections.abc import Collection
from typing import NamedTuple

from engine.assessment.statistics.model import StatisticalModel
from engine.errors import InputError
from engine.frames.load_types import LOAD_TYPE_TABLE, LoadType, LoadTypeRow

Multipliers = dict[LoadType, str | None]
"""Every load type -> the quantity that multiplies it, or None where it does not act."""


class RandomCombination(NamedTuple):
    name: str
    quantities: Multipliers


def check_load_statistics(kinds: Collection[LoadType], model: StatisticalModel) -> None:
    """Refuse a model that has nothing to say of one of these load types."""
    for kind in kinds:
        for each in _row(kind, model).multipliers:
            if each.unstated is None and each.quantity not in model.by_quantity:
                raise InputError(
                    f"the frame has {LOAD_TYPE_TABLE[kind].name} load {kind}, but the statistics of {model.name} have "
                    f"no {each.quantity}; add that variable, or choose other statistics"
                )


def lifetime_maxima(model: StatisticalModel) -> dict[LoadType, str]:
    return {kind: _row(kind, model).maximum.quantity for kind in LOAD_TYPE_TABLE}


def turkstra_combinations(kinds: Collection[LoadType], model: StatisticalModel) -> list[RandomCombination]:
    """The everyday loads, and then each varying load of `kinds` at its maximum beside the rest at their everyday value.

    Types that share their variables reach their maximum together.
    """
    check_load_statistics(kinds, model)
    rows = {kind: _row(kind, model) for kind in LOAD_TYPE_TABLE}
    everyday: Multipliers = {kind: row.everyday.quantity if row.everyday else None for kind, row in rows.items()}
    combinations = [RandomCombination(_name(kinds, None), everyday)]
    for leading, own in LOAD_TYPE_TABLE.items():
        peaks = {kind: own.maximum.quantity for kind, row in rows.items() if row is own}
        if not own.is_permanent and any(kind in kinds for kind in peaks):
            combinations.append(RandomCombination(_name(kinds, leading), everyday | peaks))
    return combinations


def _row(kind: LoadType, model: StatisticalModel) -> LoadTypeRow:
    own = LOAD_TYPE_TABLE[kind]
    borrows = own.borrows_from is not None and own.maximum.quantity not in model.by_quantity
    return LOAD_TYPE_TABLE[str(own.borrows_from)] if borrows else own


def _name(kinds: Collection[LoadType], leading: LoadType | None) -> str:
    """Such as 'D + L apt + W max'. D and L are always named, and L apt stands for the roof's too."""
    companions = [
        kind if row.is_permanent else f"{kind} apt"
        for kind, row in LOAD_TYPE_TABLE.items()
        if kind != leading and row.everyday and not row.borrows_from and (kind in kinds or kind in ("D", "L"))
    ]
    return " + ".join([*companions, f"{leading} max"] if leading else companions)
