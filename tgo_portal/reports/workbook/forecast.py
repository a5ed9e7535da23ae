"""The first sheet of a forecast's workbook: the PDD's table by crediting year, with no credits."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from django.utils.translation import gettext as _

from methodologies.engine.period import Period
from methodologies.engine.result import HEADLINES
from methodologies.engine.trace import step_key
from tgo_portal.core import formats
from tgo_portal.projects.expected import length_in_years
from tgo_portal.reports import phrases

from .activity import ActivitySheets
from .formulas import added
from .sheet import WorkbookCell, WorkbookWriter

_FIGURES = range(1, 5)


class ForecastSummary:
    def __init__(self, book: WorkbookWriter, activities: Sequence[ActivitySheets]) -> None:
        self.book, self.sheet, self.activities = book, book.summary, activities
        self.period = book.dossier.period
        # Each calendar year's cells and figures, by headline, year and the days that they are for.
        self._cells: dict[tuple[str, int, Period], list[WorkbookCell]] = defaultdict(list)
        self._figures: dict[tuple[str, int, Period], Decimal] = defaultdict(Decimal)

    def write(self) -> None:
        sheet, spans = self.sheet, list(self.period.twelve_month_spans())
        self._introduce()
        self._head(_("Crediting year"))
        rows = [sheet.add([f"{n} · {formats.span(span)}"]) for n, span in enumerate(spans, 1)]
        total, average = sheet.add([_("Total")], "total"), sheet.add([_("Average a year")], "total")
        sheet.skip()
        self._calendar_years()
        for column, name in enumerate(HEADLINES, 1):
            cells = [WorkbookCell(sheet, row, column) for row in rows]
            shares = zip(cells, spans, strict=True)
            tonnes = sum((self._share(cell, name, span) for cell, span in shares), Decimal(0))
            whole, years = WorkbookCell(sheet, total, column), length_in_years(self.period)
            whole.calculate(added(cells, sheet), tonnes, "total", 2)
            self.book.file.define_name(f"{name}_total", f"={whole.address(None)}")
            WorkbookCell(sheet, average, column).calculate(
                f"{whole.address(sheet)}/{float(years)}", tonnes / years, "total", 2
            )
        sheet.skip()
        for line in _explanations():
            sheet.say(line)
        if self.book.readings.next <= 1:  # no equation reads a month
            self.book.readings.page.hide()

    def _introduce(self) -> None:
        sheet, dossier = self.sheet, self.book.dossier
        sheet.say(formats.say(dossier.title), "title")
        sheet.say(f"{formats.span(self.period)} · {phrases.status(dossier)}")
        sheet.say("; ".join(dict.fromkeys(map(phrases.methodology, dossier.activities))))
        if dossier.version:
            sheet.say(phrases.fingerprint(dossier))
        if len(dossier.activities) < len(dossier.names):
            names = ", ".join(map(phrases.activity_name, dossier.activities))
            sheet.say(_("This file holds only: %(sites)s") % {"sites": names}, "caution")
        sheet.say(_("This is a forecast. None of it is a credit that has been earned."), "caution")
        sheet.skip()

    def _head(self, first: str) -> None:
        self.sheet.add([first, *map(phrases.headline, HEADLINES)], "head", right=_FIGURES)
        self.sheet.add(["", *(f"{name}, tCO₂e" for name in HEADLINES)], "subhead", right=_FIGURES)

    def _calendar_years(self) -> None:
        self._head(_("Calendar year"))
        for year in self.period.years:
            for activity in self.activities:
                if year in activity.result.period.years:
                    self._calendar_year(activity, year)

    def _calendar_year(self, activity: ActivitySheets, year: int) -> None:
        label, result = formats.year(year), activity.result
        if len(self.activities) > 1:
            label += f" · {phrases.activity_name(activity.activity)}"
        row = self.sheet.add([label])
        for column, name in enumerate(HEADLINES, 1):
            cell, figure = WorkbookCell(self.sheet, row, column), result.figure(name, year)
            source = activity.cells[step_key(name, year)]
            cell.calculate(source.address(self.sheet), figure, "cell", 2)
            self._cells[name, year, result.period].append(cell)
            self._figures[name, year, result.period] += figure or 0

    def _share(self, cell: WorkbookCell, name: str, span: Period) -> Decimal:
        """Write a crediting year's figure as its days' share of each calendar year's."""
        terms, tonnes = [], Decimal(0)
        for (headline, year, days), cells in self._cells.items():
            shared = days.overlap(span)
            if headline == name and shared and year in shared.years:
                part, whole = shared.days_of_year(year), days.days_of_year(year)
                terms.append(f"({added(cells, self.sheet)})*{part}/{whole}")
                tonnes += self._figures[name, year, days] * part / whole
        cell.calculate("+".join(terms) or "0", tonnes, "cell", 2)
        return tonnes


def _explanations() -> Iterator[str]:
    yield _("A crediting year takes its days' share of each calendar year that it touches.")
    yield _(
        "Blue cells on the Inputs sheet are the forecast's quantities, growth and factors. Every "
        "other figure is a formula, so changing an input recalculates the table."
    )
    yield _("Made with TGO Portal, independent software that TGO neither makes nor endorses.")
