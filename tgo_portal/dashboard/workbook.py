"""The portfolio's credits as an Excel workbook."""

import io
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _
from xlsxwriter import Workbook
from xlsxwriter.utility import xl_range

from tgo_portal.core import formats
from tgo_portal.core.spreadsheets import write_text
from tgo_portal.projects.models import Project
from tgo_portal.verification.credits import CreditSum, PeriodCredits, Stage

from .portfolio import Portfolio

Value = str | int | Decimal | date | None  # an int is a year, and a Decimal is tonnes
_FONT = {"font_name": "Tahoma", "font_size": 10, "valign": "top"}
_HEAD_ROW = 3


class Column(NamedTuple):
    title: str
    width: int = 15
    is_tonnes: bool = True


def credits_workbook(portfolio: Portfolio) -> bytes:
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as file:
        writer = _Writer(file)
        projects = [[*_project(p), *_sum(added)] for p, added in portfolio.by_project()]
        writer.sheet(_("By project"), [*_project_columns(), *_sum_columns()], projects)
        years = [[year, *_sum(added)] for year, added in portfolio.by_year.items()]
        writer.sheet(_("By year"), [Column(_("Year"), 10, False), *_sum_columns()], years)
        parts = [
            [*_project(project), *row]
            for project, periods in portfolio.projects.items()
            for period in periods
            for row in _years_of(period)
        ]
        writer.sheet(_("By period and year"), [*_project_columns(), *_period_columns()], parts)
    return content.getvalue()


def _project_columns() -> list[Column]:
    titles = {_("Project"): 60, _("Registration number"): 20, _("Archived"): 12}
    return [Column(title, width, False) for title, width in titles.items()]


def _project(project: Project) -> list[Value]:
    archived = _("Yes") if project.archived_at else ""
    return [formats.say(project.title), project.registration, archived]


def _sum_columns() -> list[Column]:
    return [
        *(Column(str(label)) for label in Stage.labels),
        Column(_("Total")),
        Column(_("Of the certified, recorded by the developer"), 28),
        Column(_("Note"), 48, False),
    ]


def _sum(added: CreditSum) -> list[Value]:
    note = _("Leaves out a period that cannot be calculated yet.") if added.incomplete else ""
    return [*added.stages.values(), added.total, added.external, note]


def _period_columns() -> list[Column]:
    texts = {_("First day"): 15, _("Last day"): 15, _("Year"): 8, _("Stage"): 20}
    tonnes = [
        _("ER rounded down"),
        _("Deficit"),
        _("Claimed but not verified"),
        _("Verified but not issued"),
        _("Carbon credits"),
    ]
    return [
        *(Column(title, width, False) for title, width in texts.items()),
        *map(Column, tonnes),
        Column(_("TGO's reference"), 28, False),
        Column(_("Note"), 48, False),
    ]


def _years_of(credits: PeriodCredits) -> Iterator[list[Value]]:
    days = [credits.period.start, credits.period.end]
    for part in credits.years:
        taken_off = [tonnes and -tonnes for tonnes in (part.not_verified, part.not_issued)]
        figures = [part.earned, part.deficit, *taken_off, part.credits]
        if part.credits is None:
            figures = [None] * len(figures)
        stage = str(credits.stage.label)
        yield [*days, part.year, stage, *figures, credits.reference, _note(credits)]


def _note(credits: PeriodCredits) -> str:
    if credits.is_external:
        return _("Certified elsewhere, as recorded by the developer")
    if credits.credits is None:
        return _("Cannot be calculated yet")
    return _("Provisional") if credits.provisional else ""


class _Writer:
    def __init__(self, file: Workbook) -> None:
        self.file = file
        calendar = "[$-107041E]" if formats.language() == "th" else "[$-809]"
        head = {"bold": True, "bg_color": "#E9F2EF", "text_wrap": True}
        looks: dict[str, dict[str, Any]] = {
            "title": {"bold": True, "font_size": 14},
            "plain": {},
            "head": head,
            "figure head": head | {"align": "right", "num_format": "@_)"},
            "text": {"quote_prefix": True},
            "year": {"align": "left"},
            "day": {"align": "left", "num_format": f"{calendar}d mmm yyyy"},
            "tonnes": {"num_format": "#,##0_)"},
            "total": {"bold": True, "top": 1, "num_format": "#,##0_)"},
        }
        self.looks = {name: file.add_format(_FONT | look) for name, look in looks.items()}

    def sheet(self, name: str, columns: Sequence[Column], rows: Sequence[list[Value]]) -> None:
        page = self.file.add_worksheet(name)
        page.set_paper(9)  # A4
        page.set_landscape()
        page.fit_to_pages(1, 0)
        page.repeat_rows(_HEAD_ROW)
        page.freeze_panes(_HEAD_ROW + 1, 1)
        page.set_default_row(18)
        page.set_row(0, 26)
        page.set_row(_HEAD_ROW, 44)
        write_text(page, 0, 0, _("Carbon credits") + " (tCO₂e)", self.looks["title"])
        write_text(page, 1, 0, f"{name} · {formats.day(timezone.localdate())}", self.looks["plain"])
        for number, column in enumerate(columns):
            page.set_column(number, number, column.width)
            look = self.looks["figure head" if column.is_tonnes else "head"]
            write_text(page, _HEAD_ROW, number, column.title, look)
        for line, row in enumerate(rows, _HEAD_ROW + 1):
            for number, value in enumerate(row):
                self._write(page, line, number, value)
        if rows:
            page.autofilter(_HEAD_ROW, 0, _HEAD_ROW + len(rows), len(columns) - 1)
            self._totals(page, columns, rows)

    def _write(self, page: Any, line: int, column: int, value: Value) -> None:
        match value:
            case Decimal():
                page.write_number(line, column, int(value), self.looks["tonnes"])
            case int():
                page.write_number(line, column, int(formats.year(value)), self.looks["year"])
            case date():
                page.write_datetime(line, column, value, self.looks["day"])
            case str() if value:
                write_text(page, line, column, value, self.looks["text"])

    def _totals(self, page: Any, columns: Sequence[Column], rows: Sequence[list[Value]]) -> None:
        """Add totals that follow the filter, after a blank line that keeps them out of a sort."""
        last, look = _HEAD_ROW + len(rows), self.looks["total"]
        page.write_row(last + 2, 0, [None] * len(columns), look)
        write_text(page, last + 2, 0, _("Total"), look)
        for number, column in enumerate(columns):
            if column.is_tonnes:
                total = sum(value for row in rows if isinstance(value := row[number], Decimal))
                formula = f"=SUBTOTAL(9,{xl_range(_HEAD_ROW + 1, number, last, number)})"
                page.write_formula(last + 2, number, formula, look, int(total))
