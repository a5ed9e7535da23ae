"""A log's rows and months, laid out for its pages."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from django.db.models import Exists, OuterRef, QuerySet

from methodologies.logs import LogColumn
from tgo_portal.monitoring.models import MonitoringPeriod

from .labels import column_label, why_missing
from .models import Log, LogAttachment, LogMonth, LogRow
from .queries import months_of


def newest_first(rows: QuerySet[LogRow]) -> QuerySet[LogRow]:
    """Order rows for a page, and mark each with whether a file covers it, or once did."""
    links = LogAttachment.objects.filter(row=OuterRef("pk"))
    covering = links.filter(given_for__isnull=True)
    marked = rows.annotate(has_attachment=Exists(links), is_covered=Exists(covering))
    return marked.order_by("-day", "-time", "-pk")


@dataclass(frozen=True)
class RowTable:
    """Some rows, with the number columns that any of them fills."""

    log: Log
    rows: Sequence[LogRow]

    def __post_init__(self) -> None:
        for row in self.rows:
            row.log = self.log

    @cached_property
    def columns(self) -> list[LogColumn]:
        filled = {key for row in self.rows for key in row.numbers}
        return [column for column in self.log.definition.number_columns if column.key in filled]

    @cached_property
    def headings(self) -> list[str]:
        return [column_label(self.log, column) for column in self.columns]

    @property
    def has_refs(self) -> bool:
        return any(row.ref for row in self.rows)

    def lines(self) -> Iterator[tuple[LogRow, list[tuple[str, Decimal | None]]]]:
        for row in self.rows:
            figures = map(row.parsed.numbers.get, (column.key for column in self.columns))
            yield row, list(zip(self.headings, figures, strict=True))


class MonthLine(NamedTuple):
    month: LogMonth
    figures: list[Decimal | None]  # one for each series that the log feeds
    why_missing: str
    explains: bool  # false for an empty month that only continues the gap before it


def month_lines(log: Log, period: MonitoringPeriod) -> list[MonthLine]:
    names, lines = [parameter.name for parameter in log.setup.feeds], list[MonthLine]()
    for month in months_of([log], period):
        why = why_missing(month)
        continues_gap = bool(lines and lines[-1].why_missing and not month.row_count)
        figures = [month.figures.get(name) for name in names]
        lines.append(MonthLine(month, figures, why, explains=bool(why) and not continues_gap))
    return lines
