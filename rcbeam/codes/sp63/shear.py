"""Shear to SP 63: the strut at a station, and the search for the worst inclined section (8.1.31 to 8.1.34).

An inclined section starts at a station and runs a length c away from the support. Its shear is that at its far end,
but only half of a patterned line load along it is taken to relieve it, since such a load stands for an uneven one.
Where the beam varies along it, the least h0, b, Rbt and φn hold, and the weaker stirrups of its two ends.
"""

from collections.abc import Iterator
from functools import cached_property, partial

import numpy as np

from rcbeam.arrays import Array
from rcbeam.codes import fit
from rcbeam.codes.cut import Cut
from rcbeam.codes.finding import Finding, Step, compared
from rcbeam.codes.protocol import ShearDemand, ShearDiagram
from rcbeam.codes.scope import uniformity
from rcbeam.codes.sp63.formulas import detailing, shear
from rcbeam.codes.sp63.materials import BASIS, Factors, stirrup_intensity

# Below 0.6 h0 the resistance is constant, so the shortest section is the worst.
_C_OVER_H0 = np.append(0.001, np.linspace(0.6, 3.0, 49))


def _h0(cut: Cut, sign: int) -> float:
    """The effective depth; that of the other face where only it has bars, as at the end of a simple span."""
    return cut.depth(sign if cut.tension_bars(sign) or not cut.tension_bars(-sign) else -sign)


def _stress(cut: Cut, axial: float) -> float:
    """The mean in the concrete. The bars take their elastic share of a compression."""
    bars = sum(group.area * group.steel.values(BASIS).Es for group in cut.bars) if axial < 0 else 0.0
    return axial / (cut.section.gross.area + bars / cut.concrete.values(BASIS).Ec)


def strut(cut: Cut, demand: ShearDemand, factors: Factors) -> Finding:
    """The concrete between inclined cracks. An axial force may weaken it, and never adds to it."""
    Rb, b, h0 = factors.Rb(cut.concrete), cut.section.web_width, _h0(cut, demand.sign)
    sigma = _stress(cut, demand.axial)
    phi_n = min(float(shear.phi_n(sigma, Rb=Rb, Rbt=factors.Rbt(cut.concrete))), 1.0) if sigma else 1.0
    capacity = phi_n * shear.Q_strut(Rb=Rb, b=b, h0=h0)

    def working() -> list[Step]:
        return [
            Step("Rb", Rb, "stress", note=factors.note(cut.concrete.fcd, compression=True)),
            Step("b", b, "size", note="width of the web"),
            Step("h0", h0, "size", note="effective depth"),
            Step("φn", phi_n, note="for the axial force, 8.1.34"),
            Step("Q", demand.full_shear, "force", note="design shear"),
            Step("Qult", capacity, "force", "0.3 · {φn} · {Rb} · {b} · {h0}", "(8.55)"),
        ]

    return Finding("shear-strut", demand.full_shear, capacity, "force", "SP 63 8.1.32", working)


class Search:
    """Every inclined section of one shear diagram. Matrices have a row for each start and a column for each trial."""

    def __init__(self, diagram: ShearDiagram, factors: Factors) -> None:
        self.diagram, self.factors = diagram, factors
        known = {
            cut: (factors.Rb(cut.concrete), factors.Rbt(cut.concrete), stirrup_intensity(cut))
            for cut in set(diagram.cuts)
        }
        Rb, self.Rbt, self.qsw = np.array([known[cut] for cut in diagram.cuts]).T
        self.b = np.array([cut.section.web_width for cut in diagram.cuts])
        self.h0 = np.array([_h0(cut, int(sign)) for cut, sign in zip(diagram.cuts, diagram.sign, strict=True)])
        self.sigma = np.array([_stress(cut, N) for cut, N in zip(diagram.cuts, diagram.axial.tolist(), strict=True)])
        # A beam's compression is often a restraint that cannot be relied on, so it earns nothing.
        self.phi_n = np.minimum(shear.phi_n(self.sigma, Rb=Rb, Rbt=self.Rbt), 1.0)
        self._lay_out()

    def _lay_out(self) -> None:
        """The trials from each start: even steps up to 3 h0, and every station within that reach."""
        s, Q, n = self.diagram.s, self.diagram.shear, len(self.diagram.s)
        self.steps = steps = s[:, None] + self.h0[:, None] * _C_OVER_H0
        ends = np.hstack([steps, np.broadcast_to(s, (n, n))])
        self.last = np.hstack([np.searchsorted(s, steps) - 1, np.broadcast_to(np.arange(n), (n, n))])
        self.movable = self._at_ends(self.diagram.movable) - self.diagram.movable[:, None]
        self.Q = self._at_ends(Q) + self.movable / 2
        c, h0 = ends - s[:, None], self.h0[:, None]
        # Only a section from the support's face may be steeper than 45 degrees.
        long_enough = (c >= h0 * (1 - 1e-9)) | ((s == s[0])[:, None] & (c > 0))
        self.valid = long_enough & (c <= 3 * h0 * (1 + 1e-9)) & (ends <= s[-1]) & (self.Q > 0)
        self.c = np.where(self.valid, c, h0)

    def _crossed(self) -> Array:
        """The length over which stirrups count: c, up to 2 h0. Under spread load no crack is shorter than h0, but one
        that ends at a concentrated load crosses no stirrup beyond it."""
        s, Q, total = self.diagram.s, self.diagram.shear, self.diagram.concentrated
        h0, short = self.h0[:, None], np.maximum(self.h0[:, None] - self.c, 0.0)
        if total[-1]:
            ahead = np.interp(s[:, None] + h0, s, total) - self._at_ends(total)
            spread = self._at_ends(Q) - np.interp(s[:, None] + h0, s, Q) - ahead
            short = short * np.where(np.append(np.diff(total) > 0, False)[self.last], uniformity(ahead, spread), 1.0)
        return np.asarray(self.c + short)

    def _at_ends(self, values: Array) -> Array:
        """A value by station at the far end of each trial."""
        n = len(values)
        return np.hstack([np.interp(self.steps, self.diagram.s, values), np.broadcast_to(values, (n, n))])

    def _least(self, values: Array) -> Array:
        """The least of a value by station over each trial."""
        n = len(values)
        ahead = np.where(np.arange(n) >= np.arange(n)[:, None], values, values[:, None])
        passed = np.take_along_axis(np.minimum.accumulate(ahead, axis=1), self.last, axis=1)
        return np.asarray(np.minimum(passed, self._at_ends(values)))

    @cached_property
    def terms(self) -> dict[str, Array]:
        """The terms of (8.56) for every trial."""
        s, c = self.diagram.s, self.c
        h0, b, Rbt, phi_n = map(self._least, (self.h0, self.b, self.Rbt, self.phi_n))
        c0 = np.minimum(self._crossed(), 2 * h0)
        force = np.append(0.0, np.cumsum(np.minimum(self.qsw[1:], self.qsw[:-1]) * np.diff(s)))
        start, reach = s[:, None], np.minimum(c, c0)
        near, far = (np.interp(x + reach, s, force) - np.interp(x, s, force) for x in (start, start + c - reach))
        qsw = np.minimum(near, far) / reach
        alone = phi_n * shear.Q_b(c, Rbt=Rbt, b=b, h0=h0)
        Qb, Qsw = alone * shear.Rbt_with_stirrups(Rbt=Rbt, b=b, qsw=qsw) / Rbt, shear.Q_sw(c0, qsw=qsw, h0=h0)
        counted = Qb + Qsw > alone
        found = {"alone": alone, "Qb": np.where(counted, Qb, alone), "Qsw": counted * Qsw}
        return {"h0": h0, "b": b, "Rbt": Rbt, "phi_n": phi_n, "c0": c0, "qsw": qsw, **found}

    def strength(self) -> Iterator[tuple[int, Finding]]:
        """The worst section from each station."""
        capacity = self.terms["Qb"] + self.terms["Qsw"]
        worst = np.where(self.valid, self.Q / np.maximum(capacity, 1e-9), -1.0).argmax(axis=1)
        for i, k in enumerate(worst.tolist()):
            if self.valid[i, k]:
                working = partial(self._working, i, k)
                yield i, Finding("shear", float(self.Q[i, k]), float(capacity[i, k]), "force", "SP 63 8.1.33", working)

    def working_stirrups(self, min_cover: float) -> Iterator[tuple[int, Finding]]:
        """The spacing and cover of the stirrups that cross a section which the concrete alone cannot hold."""
        reach = np.where(self.valid & (self.terms["alone"] < self.Q), self.diagram.s[:, None] + self.c, -1.0).max(
            axis=1
        )
        s = self.diagram.s
        # Of the two stations at a jump, only the one on the side of such a section belongs to it.
        before = np.append(np.diff(s) == 0, False)
        reach = np.maximum.accumulate(np.where(before, -1.0, reach))
        for i in np.flatnonzero((s < reach) | (before & (s == reach))).tolist():
            if stirrups := self.diagram.cuts[i].section.stirrups:
                yield i, self._spacing(i, stirrups.spacing)
                cover = Step("c", fit.stirrup_cover(self.diagram.cuts[i].section), "size", note="cover to the stirrups")
                least = Step(
                    "c,min", min_cover, "size", note="Table 10.1; stirrups that the shear needs are working bars"
                )
                yield i, compared("cover", "SP 63 10.3.2", least, cover)

    def _spacing(self, i: int, sw: float) -> Finding:
        Q, Rbt, b, h0 = (float(values[i]) for values in (np.abs(self.diagram.shear), self.Rbt, self.b, self.h0))
        by_rule, by_shear = detailing.stirrup_spacing_max(h0, needed=True), shear.s_w_max(Q, Rbt=Rbt, b=b, h0=h0)

        def working() -> list[Step]:
            return [
                Step("Q", Q, "force", note="design shear, more than the concrete alone carries"),
                Step("Rbt", Rbt, "stress", note=self.factors.note(self.diagram.cuts[i].concrete.fctd)),
                Step("b", b, "size", note="width of the web"),
                Step("h0", h0, "size", note="effective depth"),
                Step("sw,max", limit, "size", "min(0.5 · {h0}, 300, {Rbt} · {b} · {h0}² / {Q})", "10.3.13, 8.1.33"),
                Step("sw", sw, "size", note="spacing of the stirrups"),
            ]

        limit, clause = min((by_rule, "SP 63 10.3.13"), (by_shear, "SP 63 8.1.33"))
        return Finding("stirrup-spacing", sw, limit, "size", clause, working)

    def _working(self, i: int, k: int) -> list[Step]:
        t = {name: float(values[i, k]) for name, values in self.terms.items()}
        c, cut = float(self.c[i, k]), self.diagram.cuts[i]
        c0 = "min({c}, 2 · {h0})" if t["c0"] <= c else ""
        light = t["Qb"] < t["alone"] * (1 - 1e-9)
        concrete = (
            f"{{φn}} · {'4 · {qsw}' if light else '{Rbt} · {b}'} · {{h0}} · min(max(1.5 · {{h0}} / {{c}}, 0.5), 2.5)"
        )
        idle = "" if t["Qsw"] or not t["qsw"] else "stirrups this light would take more from Qb than they add"
        return [
            Step("c", c, "size", note="length of the worst inclined section that starts here"),
            *self._shear_steps(float(self.Q[i, k]), float(self.movable[i, k])),
            Step("b", t["b"], "size", note="width of the web"),
            Step("h0", t["h0"], "size", note="least effective depth along it"),
            Step("Rbt", t["Rbt"], "stress", note=self.factors.note(cut.concrete.fctd)),
            Step("φn", t["phi_n"], note="for the axial force, 8.1.34; 1 - N / (2 Rbt A) in tension"),
            *self._stirrup_steps(i, t["qsw"]),
            Step("Qb", t["Qb"], "force", concrete, "(8.57)" + ", with qsw below 0.25 Rbt b" * light),
            Step("c0", t["c0"], "size", c0, "length over which stirrups count"),
            Step("Qsw", t["Qsw"], "force", "" if idle else "0.75 · {qsw} · {c0}", idle or "(8.58)"),
            Step("Qult", t["Qb"] + t["Qsw"], "force", "{Qb} + {Qsw}", "(8.56)"),
        ]

    @staticmethod
    def _shear_steps(Q: float, movable: float) -> list[Step]:
        note = "design shear at its end away from the support"
        if movable <= 1e-6 * Q:
            return [Step("Q", Q, "force", note=note)]
        return [
            Step("Qc", Q - movable / 2, "force", note=note),
            Step("Fv", movable, "force", note="imposed line load along it, half of which may be absent"),
            Step("Q", Q, "force", "{Qc} + 0.5 · {Fv}"),
        ]

    def _stirrup_steps(self, i: int, qsw: float) -> list[Step]:
        cut = self.diagram.cuts[i]
        stirrups, steel = cut.section.stirrups, cut.stirrup_steel
        if abs(qsw - self.qsw[i]) > 1e-6 * qsw:
            return [Step("qsw", qsw, "line_load", note="mean of Rsw Asw / sw over c0, across a change of stirrups")]
        if stirrups is None or steel is None:
            return [Step("qsw", 0.0, "line_load", note="no stirrups")]
        return [
            Step("Rsw", steel.values(BASIS).fywd, "stress", note="Table 6.15"),
            Step("Asw", cut.section.Asw, "area", note="all the legs of one stirrup"),
            Step("sw", stirrups.spacing, "size", note="spacing"),
            Step("qsw", qsw, "line_load", "{Rsw} · {Asw} / {sw}", "(8.59)"),
        ]
