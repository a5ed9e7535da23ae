"""Whether the weekdays that a table names are those of its dates."""

import re
from calendar import weekday

from babel.dates import get_day_names

from ...cells.dates import DateParts
from ...layout import ColumnLayout
from ..draft import TableDraft
from ..found_table import SAMPLE

_NUMBERS = {
    name.lower().removeprefix("วัน").rstrip("."): number
    for language in ("en", "th")
    for names in (get_day_names("wide", locale=language), get_day_names("short", locale=language))
    for number, name in (*names.items(), *get_day_names("abbreviated", locale=language).items())
}
_FIRST_WORD = re.compile(r"(?:วัน)?([a-zก-๎]+?)(?:ที่)?\.?(?:[ ,]|$)")


def rows_on_other_weekdays(draft: TableDraft, column: ColumnLayout) -> list[int]:
    """List the rows that name the wrong day, in a column whose cells mostly begin with one."""
    cells = draft.cells(column)
    days = {row: when for row, when in draft.rows_of()[:SAMPLE] if all(when[:3]) and not when.until}
    first = {row: _FIRST_WORD.match(str(cells[row]).lower()) for row in days}
    named = {row: _NUMBERS[word[1]] for row, word in first.items() if word and word[1] in _NUMBERS}
    if 2 * len(named) <= len(days) or len(set(named.values())) < 3 or draft.layout.dates.utc:
        return []
    return [row for row, number in named.items() if number != _weekday(days[row])]


def _weekday(when: DateParts) -> int:
    return (weekday(when.year, when.month, 1) + when.day - 1) % 7
