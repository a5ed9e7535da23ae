"""A made-up second edition of 09-07, which TGO never issued.

It credits nine tenths of the first edition's baseline, has no wastewater, and rewords a condition.
"""

from dataclasses import replace

from methodologies import animal_feed, catalogue
from methodologies.definition import Equation, Number, Text
from methodologies.tools import common

FIRST = animal_feed.METHODOLOGY

_BE = replace(animal_feed.BE, body=animal_feed.BE.body * Number("0.9"))
_PE = Equation("PE", common.PROJECT, animal_feed.PE_FF + animal_feed.PE_EL, clause="§5")
SECOND = replace(
    FIRST,
    version="02",
    in_force=None,
    conditions=dict(FIRST.conditions)
    | {"three_days": Text("It is fed within 2 days.", "ใช้เลี้ยงสัตว์ภายใน 2 วัน")},
    blocks=tuple(block for block in FIRST.blocks if block.key != "wastewater"),
    reduction=common.reduction(_BE, _PE, animal_feed.LE),
    rules=(),
    shared_limit=None,
)


def publish(monkeypatch):
    editions = list(catalogue.editions())
    editions.insert(editions.index(FIRST) + 1, SECOND)
    monkeypatch.setattr(catalogue, "editions", lambda: tuple(editions))
