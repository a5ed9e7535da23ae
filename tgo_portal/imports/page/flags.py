"""The questions and faults of a proposal, numbered, and the cells on which they sit."""

from typing import NamedTuple

from methodologies.engine.text import Text
from tgo_portal.imports.reader import Doubt, Proposal
from tgo_portal.imports.reader.cells.addresses import Position

MOST_QUESTIONS = 50


class CellFlag(NamedTuple):
    anchor: str  # the id of its entry beside the sheet
    sign: str
    text: Text
    is_fault: bool = False


def numbered_questions(proposal: Proposal) -> list[tuple[int, Doubt]]:
    return list(enumerate(proposal.open_doubts[:MOST_QUESTIONS], 1))


def flags_on(sheet: str, proposal: Proposal) -> dict[Position, CellFlag]:
    """A cell with both shows its question, since the answer may fix the fault."""
    flags = {}
    for number, fault in enumerate(proposal.result.faults, 1):
        if fault.place and fault.place.sheet == sheet:
            position = (fault.place.row, fault.place.column)
            flags[position] = CellFlag(f"fault-{number}", "!", fault.message, is_fault=True)
    for number, doubt in reversed(numbered_questions(proposal)):
        flag = CellFlag(f"question-{number}", str(number), doubt.text)
        flags |= {(one.row, one.column): flag for one in doubt.places if one.sheet == sheet}
    return flags
