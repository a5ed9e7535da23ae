"""Finding a table of one series that has the days down one side and the months along the other."""

from collections.abc import Iterator
from itertools import pairwise, product

from ...cells import dates
from ...cells.dates import CERTAIN, DateParts
from ...cells.values import CellValue
from ...cells.view import SheetView
from ...cells.worksheet import Worksheet
from ...layout import DateLayout
from ..found_table import SAMPLE, Caption, FoundTable

_FEWEST_DAYS = 28


def month_in(header: CellValue) -> DateParts | None:
    """Read a header that is a month, with its year or without."""
    meanings = dates.read(header) if dates.is_date(header) else {}
    parts = meanings.get(CERTAIN) or meanings.get("my")
    return parts if parts and parts.day < 2 else None


def find_calendars(sheet: Worksheet) -> list[FoundTable]:
    views = (SheetView(sheet), SheetView(sheet, across=True))
    return next(filter(None, (list(_calendars(view)) for view in views)), [])


def _calendars(view: SheetView) -> Iterator[FoundTable]:
    filled = view.filled_rows[:SAMPLE]
    headers = [row for row in filled if len(set(filter(month_in, view.rows[row][:SAMPLE]))) > 1]
    title_from = 0
    for header, next_header in pairwise([*headers, len(view.rows)]):
        body = [row for row in filled if header < row < next_header]
        days = _column_of_days(view, header, body)
        if days is not None:
            title = _title(view, range(title_from, header), [header, *body], days)
            layout, columns = DateLayout(day=view.column_name(days)), range(days, view.width)
            yield FoundTable(view, header, [header], body, columns, {}, frozenset(), layout, title)
            title_from = max(row for row in body if dates.whole_number(view.value(row, days))) + 1


def _column_of_days(view: SheetView, header: int, body: list[int]) -> int | None:
    first_month = next(c for c, value in enumerate(view.rows[header]) if month_in(value))
    return next((c for c in range(first_month) if _numbers_days(view, body, c)), None)


def _title(view: SheetView, above: range, rows: list[int], days: int) -> list[Caption]:
    cells = [*product(above, range(view.width)), *product(rows, range(days)), (rows[0], days)]
    places = {view.text(*cell): view.place(*cell) for cell in reversed(cells)}
    return [Caption(text, place) for text, place in reversed(places.items()) if text]


def _numbers_days(view: SheetView, rows: list[int], column: int) -> bool:
    numbers = [number for row in rows if (number := dates.whole_number(view.value(row, column)))]
    return _FEWEST_DAYS <= len(numbers) <= 31 and numbers == list(range(1, len(numbers) + 1))
