import numpy as np
import pytest
from scipy import sparse
from scipy.spatial import KDTree

from ifccheck.analysis.cholesky import Cholesky


@pytest.mark.parametrize("reach", [0.0, 0.1, 0.3])
def test_the_factor_agrees_with_dense_algebra(reach):
    rng = np.random.default_rng(1)
    points, owner = rng.random((200, 3)), rng.integers(200, size=500)
    pairs = KDTree(points[owner]).query_pairs(reach, output_type="ndarray")
    links = sparse.coo_array((rng.normal(size=len(pairs)), tuple(pairs.T)), (500, 500))
    links = links + links.T
    matrix = links + sparse.diags_array(abs(links).sum(axis=1) + 1)
    factor, loads = Cholesky(matrix, owner, points), rng.normal(size=(500, 3))
    assert factor.solve(loads) == pytest.approx(np.linalg.solve(matrix.toarray(), loads))
    assert np.log(factor.pivots()).sum() == pytest.approx(np.linalg.slogdet(matrix.toarray())[1])


def test_a_singular_matrix_shows_a_vanishing_pivot():
    pivots = Cholesky(sparse.csr_array(np.ones((2, 2))), np.arange(2), np.zeros((2, 3))).pivots()
    assert pivots == pytest.approx([1, 0], abs=1e-14)
