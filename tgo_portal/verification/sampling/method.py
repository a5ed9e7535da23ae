"""Systematic monetary-unit sampling, with grams of CO₂e for money.

It uses only whole numbers and SHA-256, so a seed gives the same sample anywhere. Stored draws name
this method: a change to what it selects is a new version. docs/sampling.md states it in full.
"""

import hashlib
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from tgo_portal.verification.figures import StepAddress

METHOD = "systematic-mus-1"

Grams = Mapping[StepAddress, int]


class Selection(NamedTuple):
    certain: list[StepAddress]  # so large that every seed takes them
    by_chance: list[StepAddress]


def select(grams: Grams, size: int, seed: str) -> Selection:
    """Select `size` different items, or all if there are no more. Each must weigh above 0."""
    certain = _certain(grams, size)
    taken = set(certain)
    rest = {address: weight for address, weight in grams.items() if address not in taken}
    return Selection(certain, list(_at_intervals(rest, size - len(certain), seed)))


def _certain(grams: Grams, size: int) -> list[StepAddress]:
    """Take the largest item for as long as it fills an interval of what is left."""
    certain: list[StepAddress] = []
    total = sum(grams.values())
    for address in sorted(grams, key=lambda address: (-grams[address], address)):
        if grams[address] * (size - len(certain)) < total:
            break
        certain.append(address)
        total -= grams[address]
    return certain


def _at_intervals(grams: Grams, size: int, seed: str) -> Iterator[StepAddress]:
    """Lay the items end to end, and take those under `size` evenly spaced points.

    Each length is multiplied by `size`, so that the interval is the total and needs no division.
    """
    if not grams:
        return
    interval = sum(grams.values())
    point, end = _number(seed, "start") % interval, 0
    for address in _shuffled(grams, seed):
        end += grams[address] * size
        if point < end:
            yield address
            point += interval


def _shuffled(grams: Grams, seed: str) -> list[StepAddress]:
    """Shuffle the sites, and the items within each, so that every site gets its share of points."""
    sites = {site: _number(seed, str(site)) for site in {one.activity_id for one in grams}}
    return sorted(grams, key=lambda one: (sites[one.activity_id], _number(seed, str(one))))


def _number(seed: str, name: str) -> int:
    return int.from_bytes(hashlib.sha256(f"{seed}|{name}".encode()).digest(), "big")
