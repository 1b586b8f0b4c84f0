"""A linear material that stands in for concrete."""

from dataclasses import dataclass

from rcbeam.materials.basis import Basis
from rcbeam.materials.law import INF, Law, Piece


@dataclass(frozen=True, kw_only=True)
class Elastic:
    """Modulus ``E`` in MPa, Poisson's ratio ``nu``, unit ``weight`` in N/mm3, and thermal ``expansion`` per K."""

    E: float
    nu: float = 0.2
    weight: float = 25e-6
    expansion: float = 1e-5
    name: str = "elastic"

    def modulus(self, basis: Basis) -> float:
        return self.E

    def stress_strain(self, basis: Basis) -> Law:
        return Law((Piece(INF, 0.0, self.E),))
