"""Small files, and what the reader makes of them."""

import io
from datetime import date

import xlsxwriter

from methodologies import Refused, catalogue
from methodologies.engine.faults import series_name
from methodologies.engine.numbers import plain
from methodologies.engine.period import Period
from tgo_portal.imports.old_reader import Scope, read

LANDFILL, FEED, DONATION = "T-VER-S-METH-11-02", "T-VER-S-METH-09-07", "T-VER-S-METH-09-09"
SWINE, BIOMASS = "T-VER-METH-WM-08", "T-VER-P-TOOL-02-02"


def understand(content, code=LANDFILL, period=("2024-01-01", "2024-02-29"), **scope):
    """In a text file, | stands for the end of a line."""
    if isinstance(content, str):
        content = content.replace("|", "\n").encode()
    span = Period(*map(date.fromisoformat, period))
    return read(content, Scope(catalogue.find(code), span, **scope))


def figures(content, *args, **scope):
    """Like {"FC_PJ[diesel] 2024-01": "5 L"}, from a file that raises no doubt."""
    found = understand(content, *args, **scope)
    assert not found.obstacles, str(Refused(found.obstacles))
    return {
        f"{series_name(r.parameter, r.item)} {r.slot}": f"{plain(r.value)} {r.unit}".strip()
        for r in found.readings
    }


def refusal(content, *args, **scope):
    found = understand(content, *args, **scope)
    assert found.obstacles, found.readings
    return str(Refused(found.obstacles))


def workbook(*sheets, merge=(), edit=None):
    """Each sheet is a list of rows, or a name and that list."""
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"default_date_format": "d/m/yy", "in_memory": True}) as book:
        for one in sheets:
            name, rows = one if isinstance(one, tuple) else (None, one)
            sheet = book.add_worksheet(name)
            for cells in merge:
                sheet.merge_range(cells, "")
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
        if edit:
            edit(book, sheet)
    return output.getvalue()
