"""The addresses that a result's figures link to."""

from collections.abc import Callable
from dataclasses import dataclass

from methodologies.engine.cells import Cell
from tgo_portal.calculation.dossier.records import EvidenceRecord

PROJECT = 0  # in place of an activity's id: the activities added up


@dataclass(frozen=True)
class Links:
    """Where figures lead, which depends on who is looking."""

    step: Callable[[int, str], str]  # from an activity's id and a step's key
    evidence: Callable[[EvidenceRecord], str]
    # Where an input can be changed, for those who may. No parameter: the activity's sources.
    edit: Callable[[int, Cell], str] | None = None
    edit_row: Callable[[str], str] | None = None  # from the id of a log's row
