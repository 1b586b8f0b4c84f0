"""Combinations of actions for buildings: EN 1990, 6.4.3.2, 6.5.3 and Annex A1."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rcbeam.codes.combine import WHOLE, Factor, Recipe, category_of, given, permanent, variable
from rcbeam.model.loads import LoadCase

GAMMA_G_SUP, GAMMA_G_INF, GAMMA_Q = 1.35, 1.0, 1.5
EQU_SUP, EQU_INF = 1.1, 0.9  # Table A1.2(A)


class Psi(NamedTuple):
    psi0: float
    psi1: float
    psi2: float


# Table A1.1. Snow is for sites up to 1000 m outside the Nordic countries.
IMPOSED = {
    "A": Psi(0.7, 0.5, 0.3),
    "B": Psi(0.7, 0.5, 0.3),
    "C": Psi(0.7, 0.7, 0.6),
    "D": Psi(0.7, 0.7, 0.6),
    "E": Psi(1.0, 0.9, 0.8),
    "F": Psi(0.7, 0.7, 0.6),
    "G": Psi(0.7, 0.5, 0.3),
    "H": Psi(0.0, 0.0, 0.0),
}
CLIMATIC = {"snow": Psi(0.5, 0.2, 0.0), "wind": Psi(0.6, 0.2, 0.0), "temperature": Psi(0.6, 0.5, 0.0)}


def psi(case: LoadCase) -> Psi:
    """The factors of a variable case: Table A1.1, or its own."""
    table = CLIMATIC.get(case.kind) or IMPOSED[category_of(case)]
    psi2 = given(case.sustained, table.psi2)
    return Psi(given(case.psi0, max(table.psi0, psi2)), given(case.psi1, max(table.psi1, psi2)), psi2)


def gamma(case: LoadCase) -> float:
    """The partial factor of a case where it is unfavourable."""
    return given(case.factor, GAMMA_G_SUP if case.kind == "permanent" else GAMMA_Q)


def _variables(cases: Sequence[LoadCase], lead: bool = True) -> dict[str, Factor]:
    return {
        case.name: variable(gamma(case) * psi(case).psi0, *[gamma(case)] * lead)
        for case in cases
        if case.kind != "permanent"
    }


def ultimate(cases: Sequence[LoadCase], xi: float | None = None) -> Iterator[Recipe]:
    """Expression (6.10), or with ``xi`` both (6.10a) and (6.10b)."""
    for reduction, lead in [(1.0, True)] if xi is None else [(1.0, False), (xi, True)]:
        dead = {
            case.name: permanent(reduction * gamma(case), given(case.factor_favourable, min(GAMMA_G_INF, gamma(case))))
            for case in cases
            if case.kind == "permanent"
        }
        yield Recipe("ultimate", dead | _variables(cases, lead))


def equilibrium(cases: Sequence[LoadCase]) -> Recipe:
    """EQU, 6.4.2. A case whose own factor is above the usual one is as much above it here."""
    dead = {
        case.name: permanent(
            EQU_SUP * max(gamma(case) / GAMMA_G_SUP, 1.0), min(given(case.factor_favourable, 1.0), EQU_INF)
        )
        for case in cases
        if case.kind == "permanent"
    }
    return Recipe("ultimate", dead | _variables(cases), "EQU")


def service(cases: Sequence[LoadCase]) -> Iterator[Recipe]:
    """Characteristic (6.14b), frequent (6.15b) and quasi-permanent (6.16b)."""
    dead = {case.name: WHOLE for case in cases if case.kind == "permanent"}
    factors = {case.name: psi(case) for case in cases if case.kind != "permanent"}
    yield Recipe("characteristic", dead | {name: variable(own.psi0, 1.0) for name, own in factors.items()})
    yield Recipe("frequent", dead | {name: variable(own.psi2, own.psi1) for name, own in factors.items()})
    yield Recipe("sustained", dead | {name: variable(own.psi2) for name, own in factors.items()}, "quasi-permanent")
