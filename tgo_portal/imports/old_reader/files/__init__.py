"""A file's bytes, as sheets. The content decides what kind of file it is, never the name."""

from methodologies.engine.faults import Invalid
from methodologies.engine.text import Text

from ..cells import Sheet
from . import delimited, limits, workbooks

EMPTY = Text("The file is empty.", "ไฟล์นี้ว่างเปล่า")


def open_sheets(content: bytes) -> list[Sheet]:
    """Raises Invalid for a file that is too large, damaged or of another kind."""
    limits.check_size(len(content))
    if content.startswith(workbooks.SIGNATURES):
        sheets = workbooks.read(content)
    else:
        sheets = [delimited.read(content)]
    if not any(sheet.rows for sheet in sheets):
        raise Invalid("empty_file", EMPTY)
    return sheets
