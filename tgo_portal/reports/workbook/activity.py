"""One activity's share of the readings, fixed values and calculation sheets."""

from dataclasses import replace
from decimal import Decimal

from django.utils.translation import gettext as _

from methodologies import Result
from methodologies.engine.adjusted_steps import adjusted_readings
from methodologies.engine.cells import Cell
from methodologies.engine.result import HEADLINES
from methodologies.engine.trace import FromLog, Origin, Step, step_key
from methodologies.engine.typeset import Typesetter, as_text
from tgo_portal.calculation.dossier.records import ActivityRecord
from tgo_portal.core import formats
from tgo_portal.core.formats import say
from tgo_portal.reports import input_tables, phrases, workings
from tgo_portal.reports.input_tables import MonthlyTable, ReadingsColumn

from .formulas import Formulas
from .logs import LogSheet
from .sheet import SheetWriter, WorkbookCell, WorkbookWriter

_GROUPED_FROM = 1000  # a smaller value is shown as it is typed, to any number of places


class ActivitySheets:
    def __init__(self, book: WorkbookWriter, activity: ActivityRecord) -> None:
        self.book, self.activity, self.result = book, activity, activity.result
        # Equations cite the names in the Parameter column, which the document's symbols are not.
        named = {name: replace(q, symbol=name) for name, q in self.result.quantities.items()}
        self.typesetter = Typesetter(self.result.steps, named, formats.language())
        self.steps = _needed(self.result)
        self.cells: dict[str, WorkbookCell] = {}
        self._styles: dict[str, str] = {}
        self._places: dict[str, int] = {}
        self._logs: dict[int, LogSheet] = {}  # by position in the result

    def write(self) -> None:
        """Give every step a cell, then fill them, since a formula may cite a cell that is further
        down.
        """
        self._write_logs()
        for n, table in enumerate(input_tables.monthly_tables(self.result, self.steps)):
            first = self.book.readings.next
            if n == 0:
                self._heading(self.book.readings)
            self._place_readings(table)
            self.book.readings.keep_together(first)
        rest = input_tables.in_order(
            self.result, (s for s in self.steps if s.key not in self.cells)
        )
        self._place_values([step for step in rest if _is_input(step)])
        self._place_calculation([step for step in rest if not _is_input(step)])
        for step in self.steps:
            self._fill(step, self.cells[step.key])

    def _write_logs(self) -> None:
        for position in sorted({step.from_log.log for step in self.steps if step.from_log}):
            log = self.result.logs[position]
            title = phrases.cell_in_words(self.activity, Cell(log.parameter, log.item))
            if len(self.book.dossier.activities) > 1:
                title = f"{phrases.activity_name(self.activity)} · {title}"
            self._logs[position] = LogSheet(self.book, log, title)

    def _heading(self, sheet: SheetWriter) -> None:
        if self.activity is not self.book.dossier.activities[0] and not self.result.entered:
            sheet.start_page(sheet.next)
        name, methodology = phrases.activity_name(self.activity), phrases.methodology(self.activity)
        sheet.say(f"{name} · {methodology}", "heading")

    def _place_readings(self, table: MonthlyTable) -> None:
        sheet, columns = self.book.readings, table.columns
        across, blanks = range(1, len(columns) + 1), [""] * len(columns)
        sheet.add([formats.year(table.year), *map(_series_name, columns)], "head", right=across)
        for label, texts in {
            _("Meaning"): [say(column.quantity.label) for column in columns],
            _("Unit"): [formats.unit(column.unit) or "–" for column in columns],
            _("Source"): [self._series_source(column) for column in columns],
        }.items():
            sheet.add([label, *texts], "subhead", right=across)
        places = [input_tables.decimal_places(column) for column in columns]
        for month in table.months:
            row = sheet.add([formats.slot(month), *blanks])
            for n, column in enumerate(columns, 1):
                if month in column.cells:
                    self.cells[column.cells[month].key] = WorkbookCell(sheet, row, n)
                    self._places[column.cells[month].key] = places[n - 1]
        self._place_feet(columns, places)
        sheet.skip()

    def _place_feet(self, columns: list[ReadingsColumn], places: list[int]) -> None:
        """Add a row for the columns' totals, and one for their means."""
        sheet, blanks = self.book.readings, [""] * len(columns)
        labels = (input_tables.foot_label(column) for column in columns if column.foot)
        for label in dict.fromkeys(labels):
            row = sheet.add([label, *blanks], "total")
            for n, column in enumerate(columns, 1):
                if column.foot and input_tables.foot_label(column) == label:
                    self.cells[column.foot.key] = WorkbookCell(sheet, row, n)
                    self._styles[column.foot.key] = "total"
                    if column.foot.origin is Origin.TOTAL:
                        self._places[column.foot.key] = places[n - 1]

    def _place_values(self, steps: list[Step]) -> None:
        sheet = self.book.values
        self._heading(sheet)
        for option in self.result.options:
            texts = [say(option.choice_label), "", _fixed_choice()]
            sheet.add([option.name, say(option.label), "", "", *texts])
        for step in steps:
            source = input_tables.provenance(self.result, step)
            choice = self.typesetter.value(step) if isinstance(step.value, str) else ""
            source += [_fixed_choice()] if choice else []
            texts = [formats.slot(step.slot), choice, formats.unit(step.unit), "\n".join(source)]
            self.cells[step.key] = WorkbookCell(sheet, sheet.add([*self._names(step), *texts]), 4)

    def _place_calculation(self, steps: list[Step]) -> None:
        sheet = self.book.calculation
        self._heading(sheet)
        order = {
            n: rank for rank, n in enumerate(workings.equation_order(self.result, taken_only=False))
        }
        for step in sorted(
            steps, key=lambda step: (step.slot.whole_year, order.get(step.name, -1))
        ):
            style = "total" if step.name in HEADLINES else "cell" if step.used else "idle"
            texts = [
                "",
                formats.unit(step.unit),
                self._equation(step),
                self.result.quantities[step.name].clause,
            ]
            row = sheet.add([formats.slot(step.slot), *self._names(step), *texts], style)
            self.cells[step.key], self._styles[step.key] = WorkbookCell(sheet, row, 4), style

    def _names(self, step: Step) -> list[str]:
        quantity = self.result.quantities[step.name]
        label = say(quantity.label)
        if step.name == "ER" and not self.book.dossier.has_baseline:
            label = _("Balance (not a reduction)")
        return [step.name, label, input_tables.item_label(quantity, step.item)]

    def _equation(self, step: Step) -> str:
        if step.term is None or step.origin in (Origin.FALLBACK, Origin.NOT_NEEDED):
            return "\n".join(input_tables.provenance(self.result, step))
        lines = [as_text(self.typesetter.symbols(step.term)), *map(say, step.conditions)]
        return "\n".join(lines if step.used else [*lines, _("Counts only past a threshold")])

    def _fill(self, step: Step, cell: WorkbookCell) -> None:
        value, style = input_tables.number(step), self._styles.get(step.key, "cell")
        if not _is_input(step):
            formula = (
                Formulas(self.result.steps, self.cells, cell.sheet).of(step.term)
                if step.term
                else "0"
            )
            cell.calculate(
                formula, value, style, self._places.get(step.key, _places(step.unit, value))
            )
        elif step.value is None:  # an empty cell would count as 0
            cell.calculate("NA()", None, "missing", 4)
        elif step.from_log and value is not None:
            self._fill_from_log(step.from_log, cell, value, self._places[step.key])
        elif step.origin is Origin.MISSING:
            cell.enter(None, "missing")
        elif value is not None:
            grouped = input_tables.typed_places(value) if abs(value) >= _GROUPED_FROM else None
            style = "estimated" if step.estimate else "input"
            cell.enter(value, style, self._places.get(step.key, grouped))

    def _fill_from_log(
        self, from_log: FromLog, cell: WorkbookCell, value: Decimal, places: int
    ) -> None:
        if formula := self._logs[from_log.log].month_formula(from_log.term, cell.sheet):
            cell.calculate(formula, value, "cell", places)
        else:
            cell.enter(value, places=places)

    def _series_source(self, series: ReadingsColumn) -> str:
        steps = series.cells.values()
        logs = dict.fromkeys(self._logs[step.from_log.log] for step in steps if step.from_log)
        said = [f"{say(log.log.label)} ({log.sheet.page.name})" for log in logs]
        practice = self.activity.practice(series.quantity.name)
        said += [practice.source, practice.method]
        if estimated := [formats.slot(step.slot) for step in steps if step.estimate]:
            said.append(_("Estimated") + ": " + ", ".join(estimated))
        return "; ".join(filter(None, [*said, *input_tables.reading_sources(steps)]))


def _needed(result: Result) -> list[Step]:
    """List the steps that the yearly figures draw on, on both sides of every threshold."""
    waiting = [step_key(name, year) for name in HEADLINES for year in result.period.years]
    waiting += [step.key for step in result.steps.values() if step.used and _is_input(step)]
    adjusted = (reading for reading, _step in adjusted_readings(result.steps))
    totals = {step_key(step.name, step.slot.whole_year, step.item) for step in adjusted}
    waiting += totals & result.steps.keys()  # as recorded, to compare with the adjusted ones
    found: set[str] = set()
    while waiting:
        if (key := waiting.pop()) not in found:
            found.add(key)
            term = result.steps[key].term
            waiting += term.keys(taken_only=False) if term else ()
    return [step for step in result.steps.values() if step.key in found]


def _is_input(step: Step) -> bool:
    return step.term is None and step.origin is not Origin.ABSENT


def _places(unit: str, value: Decimal | None) -> int:
    if unit == "tCO2e" or not value:
        return 2
    return min(max(5 - value.adjusted(), 2), 10)


def _fixed_choice() -> str:
    return _("A choice, which cannot be changed in the workbook")


def _series_name(series: ReadingsColumn) -> str:
    item = input_tables.item_label(series.quantity, series.item)
    return f"{series.quantity.name} ({item})" if item else series.quantity.name
