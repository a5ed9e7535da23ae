"""Evidence as it is shown beside the figure that it supports."""

from typing import NamedTuple

from methodologies.engine.faults import Invalid
from tgo_portal.calculation.dossier.records import EvidenceRecord
from tgo_portal.core import files
from tgo_portal.core.stores.errors import DamagedFile, StoreError
from tgo_portal.evidence.file_types import is_spreadsheet
from tgo_portal.imports.reader.cells import numbers
from tgo_portal.imports.reader.cells.values import CellValue, words
from tgo_portal.imports.reader.cells.worksheet import Worksheet
from tgo_portal.imports.reader.files import open_sheets

from .figures import SubmittedFigure

_PICTURES = (".png", ".jpg", ".jpeg", ".jfif", ".gif", ".webp")
_MOST_FILES = 6
_LARGEST_SHEET = 500_000  # bytes: it is read while the verifier waits
_ROWS, _COLUMNS, _HEADING_ROWS = 20, 40, 3


class Excerpt(NamedTuple):
    """Some of a spreadsheet's rows, by number. Each cell says whether it equals the figure."""

    sheet: str
    rows: list[tuple[int, list[tuple[str, bool]]]]
    row_count: int
    has_figure: bool


class Preview(NamedTuple):
    record: EvidenceRecord
    kind: str
    excerpt: Excerpt | None = None


def previews(figure: SubmittedFigure) -> list[Preview]:
    """Preview a figure's evidence, with a month's own bill before a file for the whole year."""
    records = sorted(figure.files, key=lambda record: len(record.supports))
    return [preview for record in records[:_MOST_FILES] if (preview := _preview(record, figure))]


def _preview(record: EvidenceRecord, figure: SubmittedFigure) -> Preview | None:
    name = record.name.lower()  # its ending was made to match its content
    if name.endswith(_PICTURES):
        return Preview(record, "picture")
    if name.endswith(".pdf"):
        return Preview(record, "pdf")
    if not is_spreadsheet(name) or record.size > _LARGEST_SHEET:
        return None
    try:
        sheets = open_sheets(files.read(record.sha256))
    except (Invalid, DamagedFile, StoreError):  # the file's own link gives the cause
        return None
    excerpts = [_excerpt(sheet, figure.step.value) for sheet in sheets if sheet.rows]
    return Preview(record, "sheet", max(excerpts, key=lambda excerpt: excerpt.has_figure))


def _excerpt(sheet: Worksheet, value: object) -> Excerpt:
    """Pick a sheet's headings, and the rows around the first that holds the value."""
    rows = [row[:_COLUMNS] for row in sheet.rows]
    found = next((n for n, row in enumerate(rows) if any(_is(cell, value) for cell in row)), None)
    start = max(0, min((found or 0) - _ROWS // 2, len(rows) - _ROWS))
    wanted = {*range(_HEADING_ROWS), *range(start, start + _ROWS)}
    shown = [
        (n + 1, [(words(cell), _is(cell, value)) for cell in rows[n]])
        for n in sorted(wanted)
        if n < len(rows)
    ]
    return Excerpt(sheet.name, shown, len(rows), found is not None)


def _is(cell: CellValue, value: object) -> bool:
    try:
        return numbers.is_number(cell) and numbers.read(cell, numbers.POINT)[0] == value
    except Invalid:
        return False
