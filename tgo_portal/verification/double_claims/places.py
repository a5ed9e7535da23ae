"""The places in Thailand that a project's coordinates name, and which are near each other."""

import math
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import utm

from .identifiers import with_arabic_digits

NEAR_METRES = 500  # ours
_METRES_A_DEGREE = 111_195
_SQUARE = 0.01  # degrees: about 1.1 km, so all that is near a place lies in few squares
_ZONES = (47, 48)  # Thailand's
_NUMBER = re.compile(
    r"""(?<![\d.])(?:
        (?P<metres>\d{6,7}(?:\.\d+)?|\d{1,3}(?:,\d{3}){1,2}(?:\.\d+)?)
      | (?P<decimal>\d{1,3}\.\d{2,})
      | (?P<degrees>\d{1,3}) (?:\s*(?:[°º˚do]|องศา)\s*|[\s:]+(?=\d\d?[\s:]+\d))
        (?P<minutes>[0-5]?\d(?:\.\d+)?)
        (?:[^\d,;/NE]{1,8} (?P<seconds>[0-5]?\d(?:\.\d+)?) (?!\s*(?:[°º˚]|องศา)))?
    )(?!\d)""",
    re.VERBOSE,
)
_ZONE = re.compile(r"(?<![\d.,])(4[78])(?![\d.]|,\d{3})")


class Place(NamedTuple):
    latitude: float
    longitude: float

    def is_near(self, other: "Place") -> bool:
        east = (self.longitude - other.longitude) * math.cos(math.radians(self.latitude))
        return math.hypot(self.latitude - other.latitude, east) * _METRES_A_DEGREE <= NEAR_METRES

    @property
    def squares(self) -> set[str]:
        """The squares of a map's grid around the place. Two near places share at least one."""
        reach = _SQUARE / 4  # more than half of NEAR_METRES
        return {
            f"{(self.latitude + north) // _SQUARE:.0f}:{(self.longitude + east) // _SQUARE:.0f}"
            for north in (-reach, reach)
            for east in (-reach, reach)
        }


def places_in(written: str) -> set[Place]:
    """Read degrees, with or without minutes and seconds, or UTM. A bundle may list several.

    Whole degrees are too coarse to name a site. UTM with no zone is tried in both of Thailand's.
    """
    text = with_arabic_digits(written)
    zones = {int(zone) for zone in _ZONE.findall(text)} or set(_ZONES)
    found: set[Place] = set()
    used = False
    for pair in pairwise(map(_value, _NUMBER.finditer(text))):
        places = set() if used else set(_places(min(pair), max(pair), zones))
        found, used = found | places, bool(places)
    return found


def _value(number: re.Match[str]) -> float:
    if plain := number["metres"] or number["decimal"]:
        return float(plain.replace(",", ""))
    seconds = float(number["seconds"] or 0)
    return float(number["degrees"]) + float(number["minutes"]) / 60 + seconds / 3600


def _places(low: float, high: float, zones: set[int]) -> Iterator[Place]:
    """Yield what two numbers name. Their sizes tell which is which, in either order."""
    if 5 <= low <= 21 and 97 <= high <= 106:
        yield Place(low, high)
    for easting, northing in ((low, high), (high, low)):
        if 160_000 <= easting <= 840_000 and 600_000 <= northing <= 2_300_000:
            yield from (Place(*utm.to_latlon(easting, northing, z, northern=True)) for z in zones)
