"""The Nataf transformation between independent standard normal values u and physical values x."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse
from scipy.sparse import csgraph

from engine.errors import InputError
from engine.reliability.correlation import ROUNDING, factorise, named, shape_of
from engine.reliability.variables import Marginal, Variable
from engine.values import Floats, Ints


class _Blocks(NamedTuple):
    """Identical blocks of correlated variables."""

    columns: Ints  # one row a block
    factor: Floats
    inverse: Floats


class Nataf:
    """The Nataf transformation between independent standard normal values u and physical values x.

    Args:
        variables: Each with a name of its own. u and x have a column for each.
        correlation: The matrix of correlations between the physical variables, dense or `scipy.sparse`. None makes them
            independent.

    Raises:
        InputError: Two variables share a name, or the correlations are impossible.
    """

    def __init__(self, variables: Sequence[Variable], correlation: Any = None) -> None:
        self.variables = _checked_variables(variables)
        """The variables, as a tuple."""
        self._families = _by_family(self.variables)
        self._blocks = [] if correlation is None else _by_block(self.variables, correlation)
        active = np.array([not variable.constant for variable in self.variables])
        for blocks in self._blocks:
            active[blocks.columns] = blocks.factor.diagonal() > 0
        self.active: Ints = np.flatnonzero(active)
        """The columns of u that have an effect.

        Those of constants have none, nor those of variables that have correlation 1 with an earlier one.
        """

    def to_physical(self, u: ArrayLike) -> Floats:
        """x, in the variables' own units.

        Args:
            u: One row a sample; a single point may be a vector.
        """
        values = self._by_variable(u)
        for blocks in self._blocks:
            values[blocks.columns] = blocks.factor @ values[blocks.columns]
        for columns, marginal in self._families:
            values[columns] = marginal.from_standard(values[columns])
        return np.ascontiguousarray(values.T).reshape(np.shape(u))

    def to_standard(self, x: ArrayLike) -> Floats:
        """u.

        Args:
            x: One row a sample, in the variables' own units; a single point may be a vector.
        """
        values = self._by_variable(x)
        for columns, marginal in self._families:
            values[columns] = marginal.to_standard(values[columns])
        for blocks in self._blocks:
            values[blocks.columns] = blocks.inverse @ values[blocks.columns]
        return np.ascontiguousarray(values.T).reshape(np.shape(x))

    def importance(self, alpha: Floats) -> Floats:
        """Der Kiureghian's unit vector γ ∝ α L⁻¹, which does not depend on the order of correlated variables.

        Args:
            alpha: The unit normal toward failure in standard space, with an entry for each variable.
        """
        gamma = np.array(alpha, dtype=float)
        for blocks in self._blocks:
            gamma[blocks.columns] = gamma[blocks.columns] @ blocks.inverse
        return gamma / (np.linalg.norm(gamma) or 1.0)

    def _by_variable(self, samples: ArrayLike) -> Floats:
        """A copy with one row a variable, so that picking variables moves whole rows."""
        rows = np.atleast_2d(np.asarray(samples, dtype=float))
        if rows.ndim != 2 or rows.shape[1] != len(self.variables):
            raise InputError(f"Samples need one column for each of {len(self.variables)} variables, not {rows.shape}")
        return rows.T.copy()


def _checked_variables(variables: Sequence[Variable]) -> tuple[Variable, ...]:
    variables = tuple(variables)
    if not variables or not all(isinstance(variable, Variable) for variable in variables):
        raise InputError("The variables must be a list of at least one Variable")
    name, count = Counter(variable.name for variable in variables).most_common(1)[0]
    if count > 1:
        raise InputError(f"{count} variables are named '{name}'")
    return variables


def _by_family(variables: Sequence[Variable]) -> list[tuple[Ints, Marginal]]:
    members = defaultdict(list)
    for column, variable in enumerate(variables):
        members[variable.marginal.distribution].append(column)
    return [
        (np.array(columns), Marginal(name, *np.array([variables[i].marginal[1:] for i in columns]).T[:, :, None]))
        for name, columns in members.items()
    ]


def _by_block(variables: Sequence[Variable], correlation: Any) -> list[_Blocks]:
    alike, matrices = defaultdict(list), {}
    for columns, matrix in _components(variables, _checked_matrix(variables, correlation)):
        key = (tuple(shape_of(variables[i]) for i in columns.tolist()), matrix.tobytes())
        alike[key].append(columns)
        matrices[key] = matrix
    return [
        _Blocks(np.array(blocks), *factorise([variables[i] for i in blocks[0]], matrices[key]))
        for key, blocks in alike.items()
    ]


def _components(variables: Sequence[Variable], matrix: sparse.coo_array) -> Iterator[tuple[Ints, Floats]]:
    """Each set of variables that are correlated with each other, with its dense matrix."""
    random = np.array([not variable.constant for variable in variables])
    kept = random[matrix.row] & random[matrix.col] & (matrix.data != 0)
    row, col, data = matrix.row[kept], matrix.col[kept], matrix.data[kept]
    _, label = csgraph.connected_components(sparse.coo_array((data, (row, col)), shape=matrix.shape), directed=False)
    size_at, order = np.bincount(label)[label], np.argsort(label, kind="stable")
    block, place = np.empty_like(order), np.empty_like(order)
    for size in np.unique(size_at[size_at > 1]):
        columns = order[size_at[order] == size]
        block[columns], place[columns] = np.divmod(np.arange(len(columns)), size)
        dense, inside = np.zeros((len(columns) // size, size, size)), size_at[row] == size
        dense[block[row[inside]], place[row[inside]], place[col[inside]]] = data[inside]
        yield from zip(columns.reshape(-1, size), dense, strict=True)


def _checked_matrix(variables: Sequence[Variable], correlation: Any) -> sparse.coo_array:
    size = len(variables)
    try:
        matrix = sparse.coo_array(correlation if sparse.issparse(correlation) else np.asarray(correlation, dtype=float))
    except (TypeError, ValueError):
        raise InputError(f"The correlation must be a {size} × {size} matrix of numbers") from None
    if matrix.shape != (size, size):
        raise InputError(f"The correlation must be a {size} × {size} matrix, not of shape {matrix.shape}")
    matrix = matrix.astype(float).tocsr().tocoo()  # adds up repeated entries
    for i in np.flatnonzero(~(np.abs(matrix.diagonal() - 1) <= ROUNDING)).tolist():
        raise InputError(f"The correlation of '{variables[i].name}' with itself must be 1")
    for entries, limit, fault in (
        (matrix, 1 + ROUNDING, "must lie between -1 and 1"),
        ((matrix - matrix.T).tocoo(), ROUNDING, "differs above and below the diagonal"),
    ):
        for k in np.flatnonzero(~(np.abs(entries.data) <= limit)):
            pair = [variables[entries.row[k]], variables[entries.col[k]]]
            raise InputError(f"The correlation of {named(pair)} {fault}")
    return matrix
