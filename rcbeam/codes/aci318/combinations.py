"""Load combinations: ACI 318-19, Table 5.3.1, without rain, earthquake, fluid and soil loads."""

from collections.abc import Iterator, Sequence

from rcbeam.codes.combine import WHOLE, Factor, Recipe, category_of, given, permanent, variable
from rcbeam.model.loads import LoadCase

_LEADING = {"imposed": 1.6, "snow": 1.6, "wind": 1.0, "temperature": 1.2}
# The factors on dead load, unfavourable and favourable, and on each kind of variable load.
_TABLE: tuple[tuple[tuple[float, float], dict[str, float]], ...] = (
    ((1.4, 0.9), {}),  # (5.3.1a)
    ((1.2, 0.9), {"imposed": 1.6, "snow": 0.5}),  # (5.3.1b)
    ((1.2, 0.9), {"snow": 1.6, "imposed": 1.0}),  # (5.3.1c)
    ((1.2, 0.9), {"snow": 1.6, "wind": 0.5}),  # (5.3.1c)
    ((1.2, 0.9), {"wind": 1.0, "imposed": 1.0, "snow": 0.5}),  # (5.3.1d), and (5.3.1f) when the last two are off
    ((1.2, 0.9), {"temperature": 1.2, "imposed": 1.0, "snow": 0.5}),  # 5.3.6, after the commentary to ASCE 7
)
_DEAD = 1.2
_SERVICE_WIND = 0.6  # of the wind at strength level
_STORAGE = "E"


def sustained_share(case: LoadCase) -> float:
    """The share of a case that acts for long, which the code leaves to the designer."""
    if case.kind == "imposed":
        return given(case.sustained, 0.8 if category_of(case) == _STORAGE else 0.25)
    return 1.0 if case.kind == "permanent" else given(case.sustained, 0.0)


def _variable_factor(case: LoadCase, tabulated: float) -> float:
    """A case's own ``factor`` replaces the leading one, and its ``psi0`` the share of that in a companion."""
    share = tabulated / _LEADING[case.kind]
    return given(case.factor, _LEADING[case.kind]) * (given(case.psi0, share) if share < 1 else 1.0)


def _dead_factor(case: LoadCase, unfavourable: float, favourable: float) -> Factor:
    """A case's own ``factor`` replaces the 1.2. It does not delete 1.4 D, which falls only in step with it."""
    own = given(case.factor, _DEAD)
    high = max(own, unfavourable * min(own / _DEAD, 1.0))
    return permanent(high, given(case.factor_favourable, min(favourable, high)))


def _service_factor(case: LoadCase) -> Factor:
    """The code gives no service combinations. A wind that has a larger factor was given nearer the service level."""
    if case.kind == "permanent":
        return WHOLE
    return variable(min(_SERVICE_WIND * max(given(case.factor, 1.0), 1.0), 1.0) if case.kind == "wind" else 1.0)


def combinations(cases: Sequence[LoadCase]) -> Iterator[Recipe]:
    """A row of the table whose leading load is absent is left out, since another row then covers it."""
    kinds = {case.kind for case in cases}
    for dead, row in _TABLE:
        if next(iter(row), "permanent") in kinds:
            factors = {case.name: _dead_factor(case, *dead) for case in cases if case.kind == "permanent"}
            companions = {"temperature": 1.0} | row  # 5.3.6 allows it no less than 1.0
            factors |= {
                c.name: variable(_variable_factor(c, companions[c.kind])) for c in cases if c.kind in companions
            }
            yield Recipe("ultimate", factors)
    yield Recipe("characteristic", {case.name: _service_factor(case) for case in cases}, "service")
    yield Recipe("sustained", {c.name: WHOLE if c.kind == "permanent" else variable(sustained_share(c)) for c in cases})
