"""Shear beside a support that the beam bears on: spread load is taken at d, and concentrated load is told to the
code."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from numpy.typing import NDArray

from rcbeam.arrays import Array
from rcbeam.checks.code_survey import CodeSurvey
from rcbeam.checks.loads.family import Arrangement
from rcbeam.checks.loads.forces import Forces
from rcbeam.checks.near_support import SupportFace
from rcbeam.checks.web_shear import Shears
from rcbeam.codes.protocol import NearLoad
from rcbeam.codes.scope import uniformity
from rcbeam.model.loads import PointLoad

Near = Callable[[Arrangement], tuple[NearLoad, ...]]


def _near_loads(distances: Array, shears: Array, arrangement: Arrangement) -> tuple[NearLoad, ...]:
    pairs = zip(distances.tolist(), np.dot(arrangement.factors, shears).tolist(), strict=True)
    return tuple(NearLoad(distance, shear) for distance, shear in pairs if shear > 0)


class NearSupports:
    def __init__(self, survey: CodeSurvey, forces: Forces) -> None:
        self._survey, self._forces = survey, forces

    def _pressed(self, found: Shears, sense: int) -> Iterator[tuple[int, SupportFace, int]]:
        """The faces whose support presses on the beam under the largest shear beside it, with that moment's sign."""
        survey = self._survey
        for bay in range(len(survey.bays)):
            if face := survey.face(bay, sense):
                station = int(face.stations[0])
                row = int(np.argmax(found.web[:, station]))
                reactions = self._forces.reactions(found.arrangement(row, station))
                if reactions[survey.beam.support_positions.index(face.x), 1] > 0:
                    yield bay, face, int(found.sign[row, station])

    def reduced(self, found: Shears, sense: int) -> tuple[Array, NDArray[np.intp]]:
        """The web's shear, held near each support to that at the critical distance, and the station it is from."""
        survey = self._survey
        reduced, origin = found.web.copy(), np.arange(len(survey.x))
        for bay, face, sign in self._pressed(found, sense):
            first, clear = int(face.stations[0]), survey.clear[bay]
            distance = survey.critical_distance(float(survey.x[first]), sense, sign)
            if not 0 < distance <= (survey.x[clear[-1]] - survey.x[clear[0]]) / 2:
                continue
            loads = np.column_stack([loads @ face.within(distance) for loads in (face.concentrated, face.spread)])
            concentrated, spread = survey.ultimate(loads)[1]
            share = float(uniformity(concentrated, spread, survey.rules.mainly_uniform * found.web[:, first].max()))
            end = float(survey.x[first]) + sense * distance
            critical = survey.station(end, -sense)
            critical -= sense * int(sense * (survey.x[critical] - end) > 2 * survey.beam.tolerance)
            near = slice(min(first, critical), max(first, critical) + 1)
            there = found.web[:, critical].max()
            if found.axial.any() and not survey.depth_slope[near].any():
                there = np.minimum(there, self._own(found, sense, near, critical))
            held = np.minimum(reduced[:, near], there + concentrated)
            reduced[:, near] = share * held + (1 - share) * reduced[:, near]
            if share == 1:
                origin[near] = critical
        return reduced, origin

    def _own(self, found: Shears, sense: int, near: slice, critical: int) -> Array:
        """The shear at the critical section in each candidate's own arrangement, which has its axial force."""
        shear, own = self._survey.forces.parts.shear, found.web[:, near].copy()
        for row, column in zip(*np.nonzero(own > 0), strict=True):
            station = near.start + int(column)
            factors = found.arrangement(int(row), station).factors
            own[row, column] -= sense * np.dot(factors, shear[:, station] - shear[:, critical])
        return own

    def near(self, found: Shears, sense: int) -> dict[int, Near]:
        """For each station with concentrated loads beyond it and within the code's reach, those of an arrangement."""
        survey, near = self._survey, dict[int, Near]()
        for _, face, sign in self._pressed(found, sense) if survey.rules.near_reach else ():
            reach = survey.rules.near_reach * survey.cuts[face.stations[0]].depth(sign)
            steps = np.flatnonzero((face.concentrated * face.within(reach)).any(axis=0))
            if not len(steps):
                continue
            distances = (face.s[steps] + face.s[steps + 1]) / 2
            shears = face.concentrated[:, steps] * self._share(face, sense, int(steps[-1]) + 1)
            for index in range(steps[-1] + 1):
                near[int(face.stations[index])] = partial(
                    _near_loads, distances[steps >= index], shears[:, steps >= index]
                )
        return near

    def _share(self, face: SupportFace, sense: int, index: int) -> float:
        """Of a force at one of the face's stations, the part that goes to its support. A nearer one sends more."""
        survey = self._survey
        unit = PointLoad(1.0, float(survey.x[face.stations[index]]), direction="normal")
        return min(max(sense * float(survey.linear.solve([unit]).shear[survey.kept[face.stations[0]]]), 0.0), 1.0)

    def concentrated(self, bay: int, sense: int, count: int) -> Array:
        """The greatest concentrated load from a face to each of so many stations, as far as loads are told apart."""
        face, total = self._survey.face(bay, sense), np.zeros(count)
        if face is not None and face.concentrated.any():
            total[1 : len(face.s)] = self._survey.ultimate(face.concentrated)[1]
        return total.cumsum()
