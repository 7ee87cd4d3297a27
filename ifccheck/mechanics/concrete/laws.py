"""Design stress-strain laws. Every value is a positive magnitude."""

from dataclasses import dataclass

import numpy as np

from ifccheck.model.arrays import Floats

_PROPORTIONAL = 0.7
_PERMANENT_STRAIN = 0.823
_PROOF_STRAIN = 0.002
_CURVE_END = 1.6
_CURVE_POINTS = 120


@dataclass(frozen=True)
class ConcreteLaw:
    """Parabola and rectangle, with no tension."""

    peak: float
    strain_peak: float = 0.002
    strain_ultimate: float = 0.0035
    exponent: float = 2.0

    def stress(self, shortening: Floats) -> Floats:
        left = np.clip(1 - shortening / self.strain_peak, 0.0, 1.0)
        return self.peak * (1 - left**self.exponent)


@dataclass(frozen=True)
class SteelLaw:
    """Elastic and then flat, or for cold-worked bars the curve of EH-80 with `tension` as its 0.2 % proof stress."""

    E: float
    tension: float
    compression: float
    """The most that a compressed bar carries."""
    limit_strain: float
    """In tension. It may be infinite."""
    cold_worked: bool = False

    @property
    def yield_strain(self) -> float:
        return self.tension / self.E + (_PROOF_STRAIN if self.cold_worked else 0.0)

    def stress(self, strain: Floats) -> Floats:
        """Both are positive in tension."""
        if not self.cold_worked:
            return np.clip(self.E * strain, -self.compression, self.tension)
        share = np.append(0.0, np.linspace(_PROPORTIONAL, _CURVE_END, _CURVE_POINTS))
        strains = share * self.tension / self.E + _PERMANENT_STRAIN * np.maximum(share - _PROPORTIONAL, 0) ** 5
        size = np.interp(np.abs(strain), strains, share * self.tension)
        return np.maximum(np.copysign(size, strain), -self.compression)
