"""NumPy and SciPy arrays as lists of edges. NumPy is imported when it is first needed."""

import sys
from collections.abc import Hashable, Sequence
from typing import Any

from . import _native


def is_sparse(matrix: object) -> bool:
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and bool(sparse.issparse(matrix))


def is_array(thing: object) -> bool:
    numpy = sys.modules.get("numpy")
    return numpy is not None and isinstance(thing, numpy.ndarray)


def is_matrix(array: Any) -> bool:
    """Tells an adjacency matrix from an array of edges, and refuses what is neither or both."""
    shape = array.shape
    if is_sparse(array):
        return True
    if shape == (2, 2) and array.dtype.kind in "iu":
        raise ValueError(
            "a 2 by 2 array of integers may be a matrix or two edges; "
            "say which with Graph.from_matrix(array) or Graph(array)"
        )
    if (
        len(shape) == 2
        and shape[0] == shape[1]
        and (shape[0] != 2 or array.dtype.kind not in "USO")
    ):
        return True
    if shape == (0,) or (len(shape) == 2 and shape[1] == 2):
        return False
    raise ValueError(
        f"an array of shape {shape} is neither a square matrix nor a row for each edge"
        + ("; transpose it if its columns are edges" if shape[:1] == (2,) else "")
    )


def read_edges(array: Any) -> tuple[Sequence[Hashable], bytes]:
    """The numbers in an array of edges, in ascending order, and its ends as places among them."""
    import numpy

    ends = numpy.asarray(array).ravel()
    if len(ends) and 0 <= ends.min() and ends.max() < len(ends):
        is_used = numpy.zeros(int(ends.max()) + 1, bool)
        is_used[ends] = True
        if is_used.all():
            return range(len(is_used)), ends.astype(numpy.uint32).tobytes()
    nodes, ends = numpy.unique(ends, return_inverse=True)
    return tuple(nodes.tolist()), ends.astype(numpy.uint32).tobytes()


def _entries(matrix: Any, directed: bool | None) -> tuple[Any, Any, Any, bool]:
    """The rows, columns and values of the entries that are not 0, and whether they are symmetric."""
    import numpy

    if is_sparse(matrix):
        # The copy takes the changes. Repeated entries add up, and a stored 0 is no edge.
        matrix = matrix.tocsr(copy=True)
        matrix.sum_duplicates()
        matrix.eliminate_zeros()
        listed = matrix.tocoo(copy=False)
        return listed.row, listed.col, listed.data, not directed and not (matrix != matrix.T).nnz
    rows, columns = numpy.nonzero(matrix)
    return rows, columns, matrix[rows, columns], not directed and (matrix == matrix.T).all()


def read_matrix(matrix: Any, directed: bool | None) -> tuple[_native.Graph, list[Any] | None]:
    """The graph of an adjacency matrix, and the entry of each edge unless all are 1."""
    import numpy

    if not is_sparse(matrix):
        matrix = numpy.ma.filled(matrix, 0) if hasattr(matrix, "mask") else matrix
        matrix = numpy.asarray(matrix)
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix is square, but this has shape {matrix.shape}")
    if matrix.dtype.kind not in "biufc":
        raise TypeError(f"an adjacency matrix holds numbers, but this has dtype {matrix.dtype}")
    if matrix.shape[0] > _native.MAX_VERTICES:
        raise ValueError(f"there are {matrix.shape[0]} rows, of at most {_native.MAX_VERTICES}")
    rows, columns, values, is_symmetric = _entries(matrix, directed)
    if numpy.isnan(values).any():
        raise ValueError("the matrix holds NaN; use 0 where there is no edge")
    if is_symmetric:
        is_upper = rows <= columns
        rows, columns, values = rows[is_upper], columns[is_upper], values[is_upper]
    elif directed is not None and not directed:
        raise ValueError("the matrix is not symmetric, so its graph is directed")
    ends = numpy.empty((len(rows), 2), numpy.uint32)
    ends[:, 0], ends[:, 1] = rows, columns
    graph = _native.Graph(matrix.shape[0], ends.tobytes(), not is_symmetric)
    return graph, None if (values == 1).all() else values.tolist()


def read_points(coordinates: Any, count: int) -> Any:
    """An array of doubles with x, y and z for each of so many nodes."""
    import numpy

    points = numpy.asarray(coordinates)
    if points.dtype.kind not in "iuf":
        raise TypeError(f"coordinates are real numbers, but these have dtype {points.dtype}")
    if points.shape != (count, 3):
        raise ValueError(f"the coordinates have shape {points.shape}, not {(count, 3)}")
    return points.astype(float, copy=False)


def doubles(packed: bytes) -> Any:
    import numpy

    return numpy.frombuffer(packed).copy()
