"""Nominal loads and their factored combinations."""

import re
from typing import TYPE_CHECKING, Annotated, Self

from pydantic import Field, create_model, model_validator

from engine.errors import InputError
from engine.frames.load_types import LOAD_TYPE_TABLE, LOAD_TYPES, LoadType
from engine.frames.names import Name
from engine.values import Value
from engine.wording import listed

ALL_LOADS = "+".join(f"1.0{kind}" for kind in LOAD_TYPES)
NODE_COMPONENTS = ("fx", "fy", "fz", "mz")
MEMBER_COMPONENTS = ("wx", "wy", "wz")
COMPONENTS = (*NODE_COMPONENTS, *MEMBER_COMPONENTS)

_KINDS = {kind.lower(): kind for kind in sorted(LOAD_TYPES, key=len, reverse=True)}
_TERM = re.compile(
    rf"\s*([+-])?\s*([0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)?\s*(?:[*×·]\s*)?({'|'.join(_KINDS)})\s*", re.IGNORECASE
)
_LONGEST_COMBINATION = 200
_LARGEST_FACTOR = 1e6
Factor = Annotated[float, Field(ge=-_LARGEST_FACTOR, le=_LARGEST_FACTOR)]


class Load(Value):
    """A load on a node, or a uniform load along a member: nominal, in global directions and in the frame's units."""

    node: Name | None = None
    """The node that it acts on. Give either this or `member`."""
    member: Name | None = None
    """The member that it acts along."""
    fx: float = 0.0
    """On a node: the force along x."""
    fy: float = 0.0
    """On a node: the force along y, which is up."""
    fz: float = 0.0
    """On a node of a space frame: the force along z."""
    mz: float = 0.0
    """On a node: the moment about z, in force × length. Positive turns x toward y."""
    wx: float = 0.0
    """On a member: the force along x, per unit of the member's own length."""
    wy: float = 0.0
    """The same along y."""
    wz: float = 0.0
    """The same along z, in a space frame."""

    @model_validator(mode="after")
    def _has_one_target(self) -> Self:
        if (self.node is None) == (self.member is None):
            raise ValueError("a load needs either a node or a member")
        on_node = self.node is not None
        allowed = NODE_COMPONENTS if on_node else MEMBER_COMPONENTS
        for component in MEMBER_COMPONENTS if on_node else NODE_COMPONENTS:
            if getattr(self, component):
                target = f"node '{self.node}'" if on_node else f"member '{self.member}'"
                raise ValueError(f"the load on {target} takes {', '.join(allowed)}, not {component}")
        return self


if TYPE_CHECKING:
    _Factors = Value
else:
    _FIELDS = {
        kind: (Factor, Field(0.0, description=f"The factor on {row.name} load."))
        for kind, row in LOAD_TYPE_TABLE.items()
    }
    _Factors = create_model("_Factors", __base__=Value, **_FIELDS)


class Combination(_Factors):
    """A factor on each load type, under its symbol: `Combination(D=1.2, L=1.6)`. One that is left out is 0."""

    @classmethod
    def from_text(cls, text: str) -> Self:
        """Read a combination as an engineer writes it.

        Args:
            text: Such as `1.2D+1.6L+0.5Lr` or `0.9D - W`.

        Raises:
            InputError: It cannot be read, names a type twice, or has no load.
        """
        problem = f"load combination '{text[:60]}'"
        if len(text) > _LONGEST_COMBINATION:
            raise InputError(f"{problem} is longer than {_LONGEST_COMBINATION} characters")
        text = text.replace("−", "-").replace("–", "-")
        factors: dict[str, float] = {}
        position = 0
        while position < len(text) or not factors:
            term = _TERM.match(text, position)
            if term is None or (factors and term[1] is None):
                raise InputError(
                    f"{problem}: cannot read '{text[position:][:20]}'; "
                    f"write factors on {listed(LOAD_TYPES)}, such as 1.2D+1.6L"
                )
            kind, factor = _KINDS[term[3].lower()], float((term[2] or "1").replace(",", "."))
            if kind in factors:
                raise InputError(f"{problem} names {kind} twice")
            if factor > _LARGEST_FACTOR:
                raise InputError(f"{problem}: the factor on {kind} is above {_LARGEST_FACTOR:g}")
            factors[kind] = -factor if term[1] == "-" else factor
            position = term.end()
        if not any(factors.values()):
            raise InputError(f"{problem} has no load")
        return cls(**factors)

    def on(self, kind: LoadType) -> float:
        """The factor on one load type.

        Args:
            kind: Its symbol, such as `W`.
        """
        return getattr(self, kind)

    @property
    def factors(self) -> tuple[float, ...]:
        """The factor on each load type, in the order of the fields."""
        return tuple(map(self.on, LOAD_TYPES))

    def __str__(self) -> str:
        terms = (f"{_decimal(factor)}{kind}" for factor, kind in zip(self.factors, LOAD_TYPES, strict=True) if factor)
        return "".join(terms).removeprefix("+")


def _decimal(factor: float) -> str:
    text = f"{factor:+.12f}".rstrip("0")
    return f"{text}0" if text.endswith(".") else text
