"""Surveying an .xls workbook: records of [MS-XLS] inside a compound file of [MS-CFB]."""

from collections.abc import Iterator
from struct import iter_unpack, unpack_from

from .survey import Survey, shows_percent

_END, _SHEET, _FORMAT, _STYLE, _MERGED, _PASSWORD = 0x0A, 0x85, 0x41E, 0xE0, 0xE5, 0x2F
_FORMULA, _NUMBERS, _BOOLEAN_OR_ERROR = 0x06, 0xBD, 0x205
_CELLS = {_FORMULA, _NUMBERS, _BOOLEAN_OR_ERROR, 0x203, 0x27E, 0x204, 0xFD}
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}
_LAST_SECTOR = 0xFFFFFFFA
_SMALL_STREAM = 4096


def survey(content: bytes) -> list[Survey]:
    """In the order of the sheets. Raises PermissionError if the workbook has a password."""
    stream = _workbook_stream(content)
    starts, formats, codes = [], [], {}
    for kind, data in _records(stream):
        if kind == _PASSWORD:
            raise PermissionError
        if kind == _SHEET:
            starts.append(unpack_from("<I", data)[0])
        elif kind == _STYLE:
            formats.append(unpack_from("<H", data, 2)[0])
        elif kind == _FORMAT:
            encoding = "utf-16-le" if data[4] == 1 else "latin-1"
            codes[unpack_from("<H", data)[0]] = data[5:].decode(encoding, "replace")
    percent = {style for style, number in enumerate(formats) if shows_percent(number, codes)}
    ends = dict(zip(sorted(starts), [*sorted(starts)[1:], len(stream)], strict=False))
    if len(ends) < len(starts):
        raise ValueError("Two sheets begin at one place.")
    return [_sheet(stream[start : ends[start]], percent) for start in starts]


def _sheet(stream: bytes, percent_styles: set[int]) -> Survey:
    sheet = Survey()
    for kind, data in _records(stream):
        if kind == _MERGED:
            sheet.merged += [((a, c), (b, d)) for a, b, c, d in iter_unpack("<4H", data[2:])]
        if kind not in _CELLS:
            continue
        row, first, style = unpack_from("<3H", data)
        styles = [s for s, _ in iter_unpack("<HI", data[4:-2])] if kind == _NUMBERS else [style]
        sheet.reach(row, first + len(styles) - 1)
        sheet.percentages += [(row, c) for c, s in enumerate(styles, first) if s in percent_styles]
        if kind == _BOOLEAN_OR_ERROR and data[7]:
            sheet.concealed[row, first] = _ERRORS.get(data[6], "#N/A")
        elif kind == _FORMULA and data[6] == 2 and data[12:14] == b"\xff\xff":
            sheet.concealed[row, first] = _ERRORS.get(data[8], "#N/A")
    return sheet


def _records(stream: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at + 4 <= len(stream):
        kind, size = unpack_from("<HH", stream, at)
        if kind == _END:
            return
        yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size


def _workbook_stream(content: bytes) -> bytes:
    size = {9: 512, 12: 4096}[unpack_from("<H", content, 30)[0]]
    body = content[size:]
    directory, _, _, small_table, _, more = unpack_from("<6I", content, 48)
    index = _numbers(content[76:512])
    while more < _LAST_SECTOR and len(index) * size < len(content):
        *listed, more = _numbers(body[more * size : (more + 1) * size])
        index += listed
    table = _numbers(b"".join(body[n * size : (n + 1) * size] for n in index))
    entries = {
        name.decode("utf-16-le", "replace").partition("\0")[0].lower(): (start, length)
        for name, start, length in iter_unpack("<64s52xII4x", _chain(body, size, table, directory))
    }
    if "encryptedpackage" in entries:
        raise PermissionError
    start, length = entries.get("workbook") or entries["book"]
    if length >= _SMALL_STREAM:
        return _chain(body, size, table, start)[:length]
    small = _chain(body, size, table, next(iter(entries.values()))[0])
    return _chain(small, 64, _numbers(_chain(body, size, table, small_table)), start)[:length]


def _chain(body: bytes, size: int, table: list[int], sector: int) -> bytes:
    pieces: list[bytes] = []
    while sector < _LAST_SECTOR:
        if len(pieces) * size > len(body):
            raise ValueError("The sectors run in a circle.")
        pieces.append(body[sector * size : (sector + 1) * size])
        sector = table[sector]
    return b"".join(pieces)


def _numbers(data: bytes) -> list[int]:
    return list(unpack_from(f"<{len(data) // 4}I", data))
