"""Surveying an .xls workbook, which is a stream of the records of [MS-XLS]."""

import io
from collections.abc import Iterator
from itertools import chain, pairwise
from struct import iter_unpack, unpack_from

import olefile

from ..cells.number_formats import BUILT_IN
from ..cells.worksheet import PLAIN, CellStyle, Merge
from . import limits
from .survey import DAY_0, DAY_0_OF_1904, SheetSurvey

_BEGIN, _END, _SHEET, _PASSWORD, _DATE_MODE = 0x809, 0x0A, 0x85, 0x2F, 0x22
_FONT, _FORMAT, _STYLE = 0x31, 0x41E, 0xE0
_MERGED, _ROW, _COLUMNS, _FILTERED = 0xE5, 0x208, 0x7D, 0x9B
_TEXT, _CONTINUED = 0x1B6, 0x3C  # of a comment or a text box, and its words
_FORMULA, _NUMBERS, _BOOLEAN_OR_ERROR = 0x06, 0xBD, 0x205
_CELLS = {_FORMULA, _NUMBERS, _BOOLEAN_OR_ERROR, 0x203, 0x27E, 0x204, 0xFD}
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}

Record = tuple[int, bytes]


def survey(content: bytes) -> list[SheetSurvey]:
    """Survey the sheets in their order. Raise PermissionError if the workbook has a password."""
    stream = _workbook_stream(content)
    records = list(_records(stream))
    if any(kind == _PASSWORD for kind, _ in records):
        raise PermissionError
    starts = [unpack_from("<I", data)[0] for kind, data in records if kind == _SHEET]
    ends = dict(zip(sorted(starts), [*sorted(starts)[1:], len(stream)], strict=False))
    if len(ends) < len(starts):
        raise ValueError("Two sheets begin at one place.")
    styles = _styles(records)
    sheets = [_sheet(stream[start : ends[start]], styles) for start in starts]
    for sheet in sheets:
        sheet.day_0 = DAY_0_OF_1904 if (_DATE_MODE, b"\1\0") in records else DAY_0
    return sheets


def _workbook_stream(content: bytes) -> bytes:
    sector_shift, small_shift = unpack_from("<2H", content, 30)
    if sector_shift not in (9, 12) or small_shift != 6:  # olefile would believe any size
        raise ValueError("The sectors have no known size.")
    with olefile.OleFileIO(io.BytesIO(content)) as container:
        if container.exists("EncryptedPackage"):
            raise PermissionError
        name = "Workbook" if container.exists("Workbook") else "Book"
        if max(container.get_size(name), container.root.size) > len(content):
            raise ValueError("A stream is longer than the file.")
        return bytes(container.openstream(name).read())


def _records(stream: bytes) -> Iterator[Record]:
    """Yield one sheet's records, without those of the charts that are nested in it."""
    at = depth = 0
    while at + 4 <= len(stream):
        kind, size = unpack_from("<HH", stream, at)
        if kind == _BEGIN:
            depth += 1
        elif kind == _END:
            depth -= 1
            if depth < 1:
                return
        elif depth <= 1:
            yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size


def _styles(records: list[Record]) -> dict[int, CellStyle]:
    codes = dict(BUILT_IN)
    fonts: list[tuple[bool, bool, str]] = []
    for kind, data in records:
        if kind == _FORMAT:
            encoding = "utf-16-le" if data[4] == 1 else "latin-1"
            codes[unpack_from("<H", data)[0]] = data[5:].decode(encoding, "replace")
        elif kind == _FONT:
            flags, colour, weight = unpack_from("<3H", data, 2)
            is_plain = colour in (8, 0x7FFF) and not flags & 0x02  # black and upright
            marking = "" if is_plain else f"{colour}/{flags & 0x02}"
            fonts.append((bool(flags & 0x08), weight >= 700, marking))
    fonts.insert(4, (False, False, ""))  # no font has the number 4
    numbered = dict(enumerate(fonts))
    used = ((unpack_from("<2H", data), data) for kind, data in records if kind == _STYLE)
    return {
        number: _filled(
            CellStyle(codes.get(code, ""), *numbered.get(font, (False, False, ""))), data
        )
        for number, ((font, code), data) in enumerate(used)
    }


def _filled(style: CellStyle, record: bytes) -> CellStyle:
    has_fill = len(record) >= 20 and record[17] >> 2
    return style._replace(marking=f"{style.marking}/{record[18] & 0x7F}") if has_fill else style


def _sheet(stream: bytes, styles: dict[int, CellStyle]) -> SheetSurvey:
    sheet = SheetSurvey()
    for (before, _), (kind, data) in pairwise(chain([(0, b"")], _records(stream))):
        if (before, kind) == (_TEXT, _CONTINUED) and len(sheet.text_boxes) < 20:
            text = data[1:].decode("utf-16-le" if data[0] & 1 else "latin-1", "replace")
            sheet.text_boxes.append(((0, 0), text[: limits.CELL_LENGTH]))
        elif kind in _CELLS:
            _note_cells(sheet, kind, data, styles)
        elif kind == _MERGED:
            sheet.merges += [Merge(a, c, b, d) for a, b, c, d in iter_unpack("<4H", data[2:])]
        elif kind == _ROW and data[12] & 0x20:
            sheet.hidden_rows.add(unpack_from("<H", data)[0])
        elif kind == _COLUMNS and data[8] & 0x01:
            sheet.hide_columns(*unpack_from("<2H", data))
        elif kind == _FILTERED:
            sheet.filtered = True
    return sheet


def _note_cells(sheet: SheetSurvey, kind: int, data: bytes, styles: dict[int, CellStyle]) -> None:
    row, first, style = unpack_from("<3H", data)
    used = [one for one, _ in iter_unpack("<HI", data[4:-2])] if kind == _NUMBERS else [style]
    for column, number in enumerate(used, first):
        sheet.reach(row, column, styles.get(number, PLAIN))
    if kind == _BOOLEAN_OR_ERROR and data[7]:
        sheet.values[row, first] = _ERRORS.get(data[6], "#N/A")
    elif kind == _FORMULA and data[6] == 2 and data[12:14] == b"\xff\xff":
        sheet.values[row, first] = _ERRORS.get(data[8], "#N/A")
