"""A log's sheet: its rows with their formulas, from which the monthly readings are calculated."""

from collections.abc import Mapping
from datetime import datetime
from decimal import Decimal
from functools import cached_property

from django.utils.translation import gettext as _
from xlsxwriter.utility import xl_col_to_name

from methodologies.engine.log_trace import WEIGHT, TracedColumn, TracedLog, run_of
from methodologies.engine.trace import Term
from tgo_portal.calculation.log_rows import setting_in_words
from tgo_portal.calculation.log_typeset import LogTypesetter
from tgo_portal.core import formats
from tgo_portal.core.formats import say
from tgo_portal.reports.input_tables import typed_places

from .formulas import Formulas
from .sheet import AS_TYPED, SheetWriter, WorkbookCell, WorkbookWriter

MOST_LIVE_ROWS = 10_000  # a longer log's rows hold values, so that the workbook opens quickly
_LONGEST_FORMULA = 8000  # characters; Excel refuses more than 8,192
_WIDTHS = {"date": 19, "number": 17, "carried": 17, "text": 22}
_SAMPLED_ROWS = 200  # to find how many decimal places the rows' amounts need


class LogSheet:
    def __init__(self, book: WorkbookWriter, log: TracedLog, title: str) -> None:
        self.book, self.log, self.is_live = book, log, len(log.rows) <= MOST_LIVE_ROWS
        figures = [column for column in log.columns if column.kind != "text"]
        texts = [column for column in log.columns if column.kind == "text"]
        amount = TracedColumn("", log.amount_label, "number", log.amount_unit)
        self.columns = [*figures, amount, *texts]
        self.positions = {column.key: n for n, column in enumerate(self.columns)}
        book.log_count += 1
        name = _("Log %(number)s") % {"number": book.log_count}
        widths = [_WIDTHS[column.kind] for column in self.columns]
        self.sheet = SheetWriter(book, name, [*widths, *[17] * (6 - len(widths))])
        self.settings: dict[str, WorkbookCell] = {}
        self._write_heading(title)
        self.first_row = self.sheet.next
        self._write_rows()

    def month_formula(self, term: Term, seen_from: SheetWriter) -> str | None:
        """Return a month's formula, or None if it would be too long for a cell."""
        formula = _MonthFormulas(self, seen_from).of(term)
        return formula if len(formula) <= _LONGEST_FORMULA else None

    def cell(self, position: int, key: str) -> WorkbookCell:
        """Return a row's cell in a column. The key of the row's amount is empty."""
        return WorkbookCell(self.sheet, self.first_row + position, self.positions[key])

    def _write_heading(self, title: str) -> None:
        sheet, log = self.sheet, self.log
        sheet.say(title, "title")
        sheet.say(f"{say(log.label)}: {say(log.description)}")
        for equation in LogTypesetter(log).equations():
            sheet.say(equation)
        self._write_settings()
        if self.is_live:
            sheet.say(_("Changing a number changes the results. Changing a date does not."))
        else:
            words = _(
                "This log has more than %(limit)s rows, so each row's result is a value and not a "
                "formula. The monthly readings are still calculated from those values."
            )
            sheet.say(words % {"limit": f"{MOST_LIVE_ROWS:,}"}, "caution")
        right = [n for n, column in enumerate(self.columns) if column.kind in ("number", "carried")]
        sheet.add([_column_name(column) for column in self.columns], "head", right=right)
        sheet.freeze()

    def _write_settings(self) -> None:
        """A setting that the formulas use has a cell of its own, and the others are only said."""
        used = {key for formula in self.log.formulas for key in _settings_in(formula)}
        for setting in self.log.settings:
            if setting.key in used:
                cell = WorkbookCell(self.sheet, self.sheet.add([say(setting.label), ""]), 1)
                cell.enter(Decimal(setting.value), self._input_style)
                self.settings[setting.key] = cell
            else:
                self.sheet.say(setting_in_words(setting))

    @property
    def _input_style(self) -> str:
        return "input" if self.is_live else "cell"

    @cached_property
    def _places(self) -> int:
        terms = map(self.log.row_term, range(min(len(self.log.rows), _SAMPLED_ROWS)))
        values = (term.value for term in terms if term and isinstance(term.value, Decimal))
        return max(map(typed_places, values), default=0)

    def _write_rows(self) -> None:
        templates = {formula: _RowFormulas(self).of(formula) for formula in self.log.formulas}
        earlier: Mapping[str, str] = {}
        for position in range(len(self.log.rows)):
            cells = self.log.cells(position)
            for column in self.log.columns:
                if column.key in cells:
                    self._write_cell(position, column, cells[column.key], earlier)
            if (formula := self.log.formula(cells)) is not None:
                self._write_amount(position, templates[formula])
            earlier = cells

    def _write_cell(
        self, position: int, column: TracedColumn, written: str, earlier: Mapping[str, str]
    ) -> None:
        cell = self.cell(position, column.key)
        if column.kind == "date":
            look = self.book.date_look(with_time="T" in written)
            self.sheet.page.write_datetime(
                cell.row, cell.column, datetime.fromisoformat(written), look
            )
        elif column.kind == "text":
            self.sheet.text(cell.row, cell.column, written, self.book.look("cell"))
        elif self.is_live and (sources := [key for key in column.carried_from if key in earlier]):
            above = self.cell(position - 1, sources[0]).address(self.sheet)
            cell.calculate(above, Decimal(written), "cell", AS_TYPED)
        else:
            cell.enter(Decimal(written), self._input_style)

    def _write_amount(self, position: int, template: str) -> None:
        cell, term = self.cell(position, ""), self.log.row_term(position)
        assert term is not None
        assert isinstance(term.value, Decimal)
        if self.is_live:
            cell.calculate(template.format(row=cell.row + 1), term.value, "cell", self._places)
        else:
            cell.enter(term.value, "cell", self._places)


class _RowFormulas(Formulas):
    """Writes a row's formula once for all rows, with {row} in place of the row's number."""

    def __init__(self, log: LogSheet) -> None:
        super().__init__({}, {}, log.sheet)
        self.log = log

    def of(self, term: Term) -> str:
        if term.op == "column":
            return f"{xl_col_to_name(self.log.positions[term.text])}{{row}}"
        if term.op == "setting":
            cell = self.log.settings[term.text]
            return f"${xl_col_to_name(cell.column)}${cell.row + 1}"
        return super().of(term)


class _MonthFormulas(Formulas):
    def __init__(self, log: LogSheet, seen_from: SheetWriter) -> None:
        super().__init__({}, {}, seen_from)
        self.log = log

    def of(self, term: Term) -> str:
        if term.op in ("rows", "weights"):
            return self._added(run_of(term), WEIGHT if term.op == "weights" else "")
        if term.op == "days":
            return f"IF({self.of(term.args[0])}>0,{term.text},0)" if term.args else term.text
        if term.op == "/" and _can_be_zero(term.args[1]):  # a month with no pig in the pens
            return f"IF({self.of(term.args[1])}=0,0,{super().of(term)})"
        return super().of(term)

    def _added(self, positions: range, key: str) -> str:
        first, last = (self.log.cell(n, key) for n in (positions[0], positions[-1]))
        if first == last:
            return first.address(self.sheet)
        return f"SUM({first.address(self.sheet)}:{last.address(last.sheet)})"


def _can_be_zero(divisor: Term) -> bool:
    if divisor.op == "days":
        return bool(divisor.args)
    return any(map(_can_be_zero, divisor.args))


def _settings_in(formula: Term) -> set[str]:
    if formula.op == "setting":
        return {formula.text}
    return {key for arg in formula.args for key in _settings_in(arg)}


def _column_name(column: TracedColumn) -> str:
    unit = formats.unit(column.unit)
    return f"{say(column.label)} ({unit})" if unit else say(column.label)
