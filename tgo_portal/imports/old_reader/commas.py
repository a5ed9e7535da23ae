"""Commas that split a cell in two, and so move every figure after it to the wrong column."""

import re
from itertools import pairwise

from methodologies.engine.faults import Invalid
from methodologies.engine.text import Text

from . import numbers
from .cells import Row, address, words
from .tables import Table
from .understanding import Understanding

SPLIT_FIGURE = Text(
    "The row has more cells than the header. If a figure has a comma in it, put it in quotes.",
    "แถวนี้มีเซลล์มากกว่าหัวตาราง หากตัวเลขมีจุลภาค โปรดครอบด้วยเครื่องหมายอัญประกาศ",
)
SPLIT_HEADER = Text(
    'A comma has split a symbol in two. Put it in quotes: "EG_PJ,y".',
    'จุลภาคแบ่งสัญลักษณ์ออกเป็นสองเซลล์ โปรดครอบด้วยเครื่องหมายอัญประกาศ เช่น "EG_PJ,y"',
)


def check(table: Table, rows: list[Row], found: Understanding) -> None:
    """`rows` are the sheet's as they stand in the file, not turned."""
    sheet = table.sheet
    if sheet.separator != ",":
        return
    if sheet.turned:
        header, body = table.axis.columns[0], sorted(table.named)
    else:
        header, body = table.header, table.body
    width = len(rows[header]) if sheet.turned else max(len(rows[row]) for row in table.band)
    for row in body if sheet.turned else [header]:
        for column, cell in enumerate(rows[row]):
            if column and re.fullmatch(r"y(\s*[(\[].*)?", words(cell)):
                found.refuse(Invalid("split_cell", SPLIT_HEADER), address(row, column))
                return
    even = len({len(rows[row]) for row in body}) == 1
    for row in body:
        spare = rows[row][width:]
        if spare and _may_be_split(rows[row], spare, even=even):
            found.refuse(Invalid("split_cell", SPLIT_FIGURE), address(row, width))


def _may_be_split(row: Row, spare: Row, *, even: bool) -> bool:
    after_digits = [words(b) for a, b in pairwise(row) if words(a).isdigit()]
    if any(map(numbers.is_number, spare)):
        return any(map(numbers.is_number, after_digits))
    return not even and any(re.fullmatch(r"\d{3}(\.\d+)?", cell) for cell in after_digits)
