"""An independent model of lateral-torsional buckling: cubic finite elements for the side sway u and the twist φ."""

import numpy as np
from scipy.linalg import eigh

from tests.codes.ec3_members import E, G


def _shapes(s, h):
    value = [1 - 3 * s**2 + 2 * s**3, h * s * (1 - s) ** 2, 3 * s**2 - 2 * s**3, h * s**2 * (s - 1)]
    slope = [6 * s * (s - 1) / h, 1 - 4 * s + 3 * s**2, 6 * s * (1 - s) / h, s * (3 * s - 2)]
    curvature = [(12 * s - 6) / h**2, (6 * s - 4) / h, (6 - 12 * s) / h**2, (6 * s - 2) / h]
    return np.array([value, slope, curvature])


def load_factor(section, length, moments, height=0.0, zj=0.0, forks=(0, -1), top_held=(), clamped=False):
    """The factor on `moments`, which are given at equal steps, at which the beam buckles.

    The loads that make them act `height` above the shear centre. `forks` and `top_held` are nodes.
    """
    count, h = len(moments), length / (len(moments) - 1)
    stiff, work = np.zeros((2, 4 * count, 4 * count))
    for node in range(count - 1):
        u = 2 * node + np.arange(4)
        phi = u + 2 * count
        for point, weight in zip(*np.polynomial.legendre.leggauss(4), strict=True):
            s, dx = (point + 1) / 2, weight * h / 2
            (value, slope, bend), moment = _shapes(s, h), moments[node] * (1 - s) + moments[node + 1] * s
            stiff[np.ix_(u, u)] += E * section.Iz * np.outer(bend, bend) * dx
            twist = G * section.It * np.outer(slope, slope) + E * section.Iw * np.outer(bend, bend)
            stiff[np.ix_(phi, phi)] += twist * dx
            work[np.ix_(u, phi)] -= moment * np.outer(bend, value) * dx
            work[np.ix_(phi, u)] -= moment * np.outer(value, bend) * dx
            work[np.ix_(phi, phi)] -= 2 * zj * moment * np.outer(slope, slope) * dx
    twists = 2 * count + 2 * np.arange(count)
    work[twists, twists] -= height * np.diff(np.diff(moments) / h, prepend=0, append=0)
    nodes, basis = np.arange(count), np.eye(4 * count)
    held = 2 * nodes[list(top_held)]
    basis[held, held + 2 * count] = -section.dimensions.h / 2
    fixed = [*held, *(2 * nodes[list(forks)]), *twists[list(forks)], *[1] * clamped]
    basis = np.delete(basis, fixed, axis=1)
    last = basis.shape[1] - 1
    return 1 / eigh(basis.T @ work @ basis, basis.T @ stiff @ basis, eigvals_only=True, subset_by_index=[last, last])[0]
