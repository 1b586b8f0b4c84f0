"""Concrete: from a grade, a strength or a diagram to its properties and its law. Stresses are in MPa."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

from rcbeam.errors import InputError
from rcbeam.materials import catalogue, concrete_laws
from rcbeam.materials.basis import Basis
from rcbeam.materials.law import Diagram, Law
from rcbeam.units import PSI

# SP 63's strengths are 5% fractiles at a coefficient of variation of 13.5%.
_SP63_FRACTILE = 1 - 1.64 * 0.135


class ConcreteValues(NamedTuple):
    """Properties under the rules of ``code``. Under SP 63, ``fck`` is Rb,n and ``fctk`` is Rbt,n."""

    code: str
    fck: float
    fcm: float
    fcd: float
    fctk: float
    fctm: float
    fctd: float
    Ec: float


@dataclass(frozen=True, kw_only=True)
class Concrete:
    """Give one of ``grade``, ``fck``, ``fcm`` and ``diagram``; the other fields override what follows from it.

    Stresses are in MPa, the unit ``weight`` in N/mm3, the largest ``aggregate`` size in mm, and ``expansion`` per K.
    """

    grade: str | None = None
    fck: float | None = None
    fcm: float | None = None
    diagram: Diagram | None = None
    fcd: float | None = None
    fctm: float | None = None
    fctd: float | None = None
    Ec: float | None = None
    law: Literal["two-line", "three-line", "parabola-rectangle"] | None = None
    tension: bool = True
    nu: float = 0.2
    weight: float = 25e-6
    aggregate: float = 16.0
    expansion: float = 1e-5
    name: str = "concrete"

    def __post_init__(self) -> None:
        if sum(value is not None for value in (self.grade, self.fck, self.fcm, self.diagram)) != 1:
            raise InputError(f"Concrete {self.name!r} needs exactly one of grade, fck, fcm and diagram.")

    def overstiff(self, basis: Basis, factor: float = 1.0) -> float:
        """How many times Ec over a ``factor`` its law's first slope is, or 1. A parabola takes no notice of Ec."""
        slope = self.stress_strain(basis).stress(-1e-7) / -1e-7
        return 1.0 if self.diagram else max(slope * factor / self.values(basis).Ec, 1.0)

    def values(self, basis: Basis) -> ConcreteValues:
        """Strengths and modulus. A diagram has only its peaks, which serve at every level."""
        return _values(self, basis)

    def modulus(self, basis: Basis) -> float:
        return self.values(basis).Ec

    def strengths(self, basis: Basis) -> tuple[float, float]:
        """The compressive and tensile strength that ``basis`` asks for."""
        v = self.values(basis)
        levels = {"mean": (v.fcm, v.fctm), "characteristic": (v.fck, v.fctk), "design": (v.fcd, v.fctd)}
        return levels[basis.level(self.fcm is not None)]

    def stress_strain(self, basis: Basis) -> Law:
        law = _law(self, basis)
        return law if self.tension else law.without_tension()


def _en_tensile(fck: float, fcm: float) -> float:
    return 0.3 * fck ** (2 / 3) if fck <= 50 else 2.12 * math.log(1 + fcm / 10)


def _sp63_column(key: str, fck: float) -> float:
    """A column of SP 63's tables at any Rb,n, along straight lines between the classes."""
    rows = [(0.0, 0.0), *((row["fck"], row[key]) for row in catalogue.tables()["SP63"]["concrete"].values())]
    upper = next((i for i in range(1, len(rows)) if rows[i][0] >= fck), len(rows) - 1)
    (x0, y0), (x1, y1) = rows[upper - 1], rows[upper]
    return float(y1 + (y1 - y0) * (fck - x1) / (x1 - x0))


@lru_cache(maxsize=256)
def _values(concrete: Concrete, basis: Basis) -> ConcreteValues:
    row = catalogue.grade("concrete", concrete.grade)
    code = row.get("code") or basis.code or "EN1992"
    if concrete.diagram is not None:
        points = concrete.diagram.points
        fc, ft = -min(stress for _, stress in points), max(stress for _, stress in points)
        Ec = concrete.Ec or concrete_laws.from_points(points).tangent(0.0)
        return ConcreteValues(code, fc, fc, fc, ft, ft, ft, Ec)
    if concrete.fcm is None:
        fck = float(row.get("fck") or concrete.fck or 0.0)
        fcm = fck / _SP63_FRACTILE if code == "SP63" else fck + 8
    else:
        fcm = concrete.fcm
        fck = fcm * _SP63_FRACTILE if code == "SP63" else max(fcm - 8, fcm / 2)
    if code == "SP63":
        fctk = concrete.fctm * _SP63_FRACTILE if concrete.fctm else _sp63_column("fctk", fck)
        fctm, Ec, fcd = fctk / _SP63_FRACTILE, _sp63_column("Ec", fck), _sp63_column("fcd", fck)
        fctd = fctk / 1.5 if concrete.fctm else _sp63_column("fctd", fck)
    else:
        fctm = concrete.fctm or _en_tensile(fck, fcm)
        fctk = 0.7 * fctm
        if code == "ACI318":
            Ec, fcd, fctd = 57000 * math.sqrt(fck * PSI), 0.85 * fck, fctk
        else:
            Ec, fcd, fctd = 22000 * (fcm / 10) ** 0.3, basis.alpha_cc * fck / basis.gamma_c, fctk / basis.gamma_c
    return ConcreteValues(code, fck, fcm, concrete.fcd or fcd, fctk, fctm, concrete.fctd or fctd, concrete.Ec or Ec)


def en_parabola(fck: float) -> tuple[float, float, float]:
    """``eps_c2``, ``eps_cu2`` and ``n`` of EN 1992-1-1, Table 3.1."""
    if fck <= 50:
        return 0.002, 0.0035, 2.0
    fall = (max(90 - fck, 0.0) / 100) ** 4
    eps_cu = 0.0026 + 0.035 * fall
    return min(0.002 + 0.000085 * (fck - 50) ** 0.53, eps_cu), eps_cu, 1.4 + 23.4 * fall


@lru_cache(maxsize=256)
def _law(concrete: Concrete, basis: Basis) -> Law:
    if concrete.diagram is not None:
        return concrete_laws.from_points(concrete.diagram.points)
    v = concrete.values(basis)
    fc, ft = concrete.strengths(basis)
    mean = basis.level(concrete.fcm is not None) == "mean"
    sp = catalogue.tables()["SP63"]["strains"]
    law = concrete.law or ("three-line" if v.code == "SP63" and not mean else None)
    if law == "two-line":
        return concrete_laws.two_line(fc, sp["eb1_red"], sp["eb2"], [(sp["ebt1_red"], ft), (sp["ebt2"], ft)])
    if law == "three-line":
        tension = [(min(0.6 * ft / v.Ec, 0.9 * sp["ebt0"]), 0.6 * ft), (sp["ebt0"], ft), (sp["ebt2"], ft)]
        return concrete_laws.three_line(fc, v.Ec, sp["eb0"], sp["eb2"], tension)
    eps_c, eps_cu, n = en_parabola(v.fck)
    if mean and law is None:
        # The peak strain and limit of EN 1992-1-1's law for analysis, and the exponent that starts it at Ec.
        eps_c = max(min(0.0007 * fc**0.31, 0.0028), 1.1 * fc / v.Ec)
        eps_cu = max(0.0035 if v.fck <= 50 else 0.0028 + 0.027 * (max(98 - fc, 0.0) / 100) ** 4, eps_c)
        n = v.Ec * eps_c / fc
    elif v.code == "ACI318":
        eps_c, eps_cu, n = 0.002, 0.003, 2.0
    return concrete_laws.parabola_rectangle(fc, eps_c, eps_cu, n, [(ft / v.Ec, ft)])
