"""The first stage: a file's bytes, as worksheets. The content decides its kind, never the name."""

from methodologies.engine.faults import Invalid
from methodologies.engine.text import Text
from tgo_portal.evidence.encodings import decode, to_text

from ..cells.worksheet import Worksheet
from . import delimited, excel_xml, limits, web_page, workbooks

EMPTY = Text("The file is empty.", "ไฟล์นี้ว่างเปล่า")


def open_sheets(content: bytes) -> list[Worksheet]:
    """Raise Invalid for a file that is too large, damaged or of another kind."""
    limits.check_size(len(content))
    if content.startswith(workbooks.SIGNATURES):
        sheets = workbooks.read(content)
    else:
        sheets = _read_text(content)
    if not any(sheet.rows for sheet in sheets):
        raise Invalid("empty_file", EMPTY)
    return sheets


def _read_text(content: bytes) -> list[Worksheet]:
    markup = to_text(content).lstrip("\ufeff \t\r\n")
    if excel_xml.is_workbook(markup):
        return excel_xml.read(markup)
    if web_page.has_table(markup):
        return [web_page.read(markup)]
    if (text := decode(content)) is None:
        raise Invalid("not_a_table", workbooks.NOT_A_TABLE)
    return [delimited.read(text)]
