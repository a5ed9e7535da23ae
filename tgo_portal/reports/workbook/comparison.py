"""Holding a workbook's numbers and formulas against the dossier that it should be drawn from."""

import html
import io
import re
from collections.abc import Iterator

from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.reports import differences
from tgo_portal.reports.archive import Archive
from tgo_portal.reports.differences import Difference

from . import LAYOUT, write_workbook

_STAMP = re.compile(r">([0-9a-f]{64}) (en|th) layout-([0-9]{1,4})<")
_SHEET = re.compile(r'<sheet [^<>]{0,200}?name="([^"<]*)"')
_TOTAL = re.compile(r'<definedName name="(\w+_total)"[^<>]*>([^<]*)<')
_FIGURE = re.compile(
    r'<c r="(\w+)"(?: s="\d+")?(?: t="[ne]")?>(?:<f>([^<]*)</f>)?(?:<v>([^<]*)</v>|<v ?/>)?</c>'
)


class OtherWorkbook(Exception):
    """The workbook was not drawn from this dossier by any release up to this one."""


def compare(content: bytes, dossier: Dossier) -> Iterator[Difference]:
    """Yield the differences: inputs, then formulas, then stored values.

    Raises UnreadableArchive.
    """
    given = Archive(io.BytesIO(content))
    stamp = _STAMP.search(_text(given, "docProps/core.xml"))
    if not stamp or stamp[1] != dossier.fingerprint or not 1 <= int(stamp[3]) <= LAYOUT:
        raise OtherWorkbook
    if int(stamp[3]) < LAYOUT:
        return
    afresh = io.BytesIO()
    steps = {
        cell.address(None).replace("$", "").replace("'", ""): step
        for cell, step in write_workbook(afresh, dossier, stamp[2]).items()
    }
    for theirs, ours in zip(_cells(given), _cells(Archive(afresh)), strict=True):
        for address, one, other in differences.between(theirs, ours):
            step = steps.get(address)
            yield f"{differences.name(step)} ({address})" if step else address, one, other


def _cells(book: Archive) -> tuple[differences.Flat, ...]:
    index = _text(book, "xl/workbook.xml")
    typed, formulas, stored = {}, dict(_TOTAL.findall(index)), {}
    for number, sheet in enumerate(_SHEET.findall(index), 1):
        for cell, formula, value in _FIGURE.findall(
            _text(book, f"xl/worksheets/sheet{number}.xml")
        ):
            address = f"{sheet}!{cell}"
            if formula:
                formulas[address], stored[address] = f"={html.unescape(formula)}", value or "—"
            elif value:
                typed[address] = value.upper()
    return typed, formulas, stored


def _text(book: Archive, part: str) -> str:
    return book.read(part).decode(errors="replace")
