"""SP 20.13330.2016: load factors, combination factors and deflection limits. Lengths are in mm."""

import numpy as np

GAMMA_F = {"permanent": 1.1, "imposed": 1.2, "snow": 1.4, "wind": 1.4, "temperature": 1.1}  # 7 to 13
GAMMA_F_LIGHT = 1.3  # 8.2.7, for an imposed load below 2 kPa
GAMMA_F_FAVOURABLE = 0.9  # 7.4
SUSTAINED = {"permanent": 1.0, "imposed": 0.35, "snow": 0.5, "wind": 0.0, "temperature": 1.0}  # 8.2.3, 10.11


def psi_t(rank: int) -> float:
    """The factor on a short-term load by its order of influence, from 0: 6.4."""
    return (1.0, 0.9, 0.7)[min(rank, 2)]


def f_ult(span: float, *, tall_room: bool = False) -> float:
    """The greatest deflection of a visible beam under long-term load: Table D.1, item 2a.

    A cantilever's span is twice its length. Between the table's spans the limit itself is interpolated.
    """
    spans = np.array([1e3, 3e3, 6e3, 24e3, 36e3] if tall_room else [1e3, 3e3, 6e3, 12e3, 24e3])
    ratios = np.array([120, 150, 200, 250, 300])
    if not spans[0] < span < spans[-1]:
        return span / (120 if span <= spans[0] else 300)
    return float(np.interp(span, spans, spans / ratios))
