"""The table as text with tabs, which is how it is pasted, and how a file is kept on the page."""

import csv
import io
from collections.abc import Iterable, Sequence

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from methodologies.engine.faults import Invalid
from tgo_portal.core import typed
from tgo_portal.imports.reader.cells.values import words
from tgo_portal.imports.reader.files import open_sheets

from .headings import is_name_heading

MOST_SITES = 500
MOST_CHARACTERS = 500_000
MOST_MB = 2
_TITLE_ROWS = 5


def rows_of_file(content: bytes) -> list[list[str]]:
    """Read the first visible sheet that has anything in it. Empty rows keep their places."""
    try:
        sheets = [sheet for sheet in open_sheets(content) if sheet.rows]
    except Invalid as problem:
        raise typed.refusal(problem) from None
    sheet = next((one for one in sheets if not one.hidden), sheets[0])
    rows = [[words(value) for value in row] for row in sheet.rows[: 10 * MOST_SITES]]
    if sheet.height > len(rows) or sum(map(any, rows)) > MOST_SITES + _TITLE_ROWS:
        raise too_many_sites()
    return rows


def rows_of_text(text: str) -> list[list[str]]:
    """Split at tabs. A name may hold a comma, so commas count only under a row of headings."""
    first_line = text.strip().partition("\n")[0]
    separators = (s for s in ",;" if any(map(is_name_heading, first_line.split(s))))
    separator = "\t" if "\t" in text or is_name_heading(first_line) else next(separators, "\t")
    return rows_of_file(f"sep={separator}\n{text}".encode())


def as_text(rows: Iterable[Sequence[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(rows)
    return text.getvalue()


def heading_row(rows: Sequence[Sequence[str]]) -> int | None:
    """Find the row of headings, which may lie under a title. A bare list of names has none."""
    top = enumerate(rows[:_TITLE_ROWS])
    return next((number for number, row in top if any(map(is_name_heading, row))), None)


def too_many_sites() -> ValidationError:
    message = _("A table has at most %(count)s sites. Split it into several.")
    return ValidationError(message % {"count": MOST_SITES})
