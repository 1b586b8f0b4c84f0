"""How far to go along a step in the forces: to about where the complementary energy stops falling."""

import math

from rcbeam.analysis.kernel.tables import Row
from rcbeam.compiled import inner

ATTEMPTS = 40
CAUTIOUS = 8  # iterations that stop short of plateaus; on a fine mesh, later ones would pass only a point each
# The shares known to be too short and too long, and Newton's estimate from the latter.
Bracket = tuple[float, float, float]
OPEN = (0.0, math.inf, math.inf)


@inner
def next_share(
    share: float, slope: float, curve: float, descent: float, bracket: Bracket, attempt: int, count: int
) -> tuple[float, Bracket]:
    """The share to try next, or the same one if it will do. ``descent`` is the slope at the start of the step."""
    low, high, from_high = bracket
    # Going past the least energy can lead round in circles, so it is only allowed in the first iterations.
    past = 0.5 if count < 6 else 1e-4
    if attempt == ATTEMPTS - 1 or (slope <= -past * descent and (attempt == 0 or slope >= 0.5 * descent)):
        return share, bracket
    new = share - slope / curve
    if slope < 0:
        low, new = share, min(new, from_high)
    else:
        # Near a plateau the curvature falls as the root of the distance from it, and Newton's step is short.
        high, from_high, ratio = share, new, 1 - slope / descent
        bolder = share + (new - share) * min(0.5 * ratio * (ratio + 1), 12.0)
        new = bolder if bolder > 0.7 * share + 0.3 * low else new
    if not low < new < high or (attempt > 8 and attempt % 2):
        new = math.sqrt(low * high) if 0 < 8 * low < high else 0.5 * (low + high)
    return new, (low, high, from_high)


@inner
def short_of_plateau(point: Row, moment: float, rise: float, share: float) -> float:
    """The share of a rise in moment that stops short of a plateau, beyond which a trial is costly and tells little."""
    plateau = point.plateau[0 if rise > 0 else 1]
    left = plateau - (moment if rise > 0 else -moment)
    return left / abs(rise) if plateau > 0 and 1e-6 * plateau < left < share * abs(rise) else share
