"""The form that says what a column holds. One column of figures may feed several series."""

from functools import cached_property
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _

from methodologies.engine.text import Text
from tgo_portal.imports import reader
from tgo_portal.imports.descriptions import reason_in_words, split_column, unit_name
from tgo_portal.imports.proposals import DraftFile
from tgo_portal.imports.reader.cells.addresses import index_of

from . import choices
from .meaning import MeaningForm, initial_of

MOST_MEANINGS = 40
MOST_EXAMPLES = 4


class ColumnForm:
    """`at` is a row's number where the dates run across.

    With `redraw`, the posted values are shown again unchecked, with the fields that they call for.
    """

    def __init__(
        self,
        file: DraftFile,
        sheet: reader.Worksheet,
        at: str,
        *,
        first_row: str = "",
        data: QueryDict | None = None,
    ) -> None:
        self.file, self.sheet, self.at, self.first_row = file, sheet, at, first_row
        self.data = data
        self.redraw = data is not None and "save" not in data

    @cached_property
    def table(self) -> reader.TableLayout | None:
        """The table of which this is a column, or could be."""
        tables = [one for one in self.file.tables_on(self.sheet) if one.across == self.at.isdigit()]
        return max(
            tables,
            key=lambda one: (one.column(self.at) is not None, one.first_row == self.first_row),
            default=None,
        )

    @cached_property
    def column(self) -> reader.ColumnLayout | None:
        return self.table.column(self.at) if self.table else None

    @cached_property
    def meanings(self) -> list[MeaningForm]:
        forms = [self._meaning(0)]
        while forms[0].holds_figures and len(forms) < min(self._wanted, MOST_MEANINGS):
            forms.append(self._meaning(len(forms)))
        return forms

    @property
    def examples(self) -> list[str]:
        """The column's first few cells, as a reminder of which one was clicked."""
        first, at = index_of(self.table.first_row) if self.table else 0, index_of(self.at)
        positions = ((at, n) if self.at.isdigit() else (n, at) for n in range(first, first + 20))
        texts = (self.sheet.cell(*position).text[:30] for position in positions)
        return list(filter(None, texts))[:MOST_EXAMPLES]

    @property
    def reason(self) -> Text | None:
        """Why the column is left out, if it is."""
        return (
            reason_in_words(self.column.left_out) if self.column and self.column.left_out else None
        )

    @property
    def can_add(self) -> bool:
        return self.meanings[-1].holds_figures and len(self.meanings) < MOST_MEANINGS

    def is_valid(self) -> bool:
        if self.data is None or self.redraw:
            return False
        first = self.meanings[0]
        if first.is_valid() and not first.kind:
            first.add_error("holds", _("Choose one."))
        elif first.kind != "dates" and self.table and self.table.dates.columns == [self.at]:
            first.add_error("holds", _("The dates are taken from here. First say where they are."))
        return not any(form.errors for form in self.meanings)

    def decisions(self) -> reader.Decisions:
        """Return the draft's decisions with this one added."""
        first, before = self.meanings[0], self.file.decisions
        if self.sheet.name not in self.file.chosen:
            before = before.but(sheets=(self.sheet.name,))
        others = tuple(one for one in before.columns if not self._replaces(one))
        if first.kind == "dates":
            tables = [one for one in before.tables if one.sheet != self.sheet.name]
            return before.but(tables=(*tables, self._dates(first.detail)), columns=others)
        decision = reader.ColumnDecision.model_validate(
            {
                "sheet": self.sheet.name,
                "at": self.at,
                "table": self.first_row or None,
                "series": [form.series() for form in self.meanings if form.holds_figures],
                "use": first.detail if first.kind == "use" else None,
            }
        )
        return before.but(columns=(*others, decision), tables=self._tables_without_it(before))

    def _replaces(self, earlier: reader.ColumnDecision) -> bool:
        same_table = not self.first_row or earlier.table == self.first_row
        return (earlier.sheet, earlier.at) == (self.sheet.name, self.at) and same_table

    def _dates(self, part: str) -> reader.TableDecision:
        dates = reader.DateLayout.model_validate(self._other_date_parts() | {part: self.at})
        return reader.TableDecision(sheet=self.sheet.name, dates=dates, across=self.at.isdigit())

    def _other_date_parts(self) -> dict[str, str]:
        if self.table is None:
            return {}
        parts = {part: getattr(self.table.dates, part) for part in choices.DATE_PARTS}
        return {part: at for part, at in parts.items() if at and at != self.at}

    def _tables_without_it(self, before: reader.Decisions) -> tuple[reader.TableDecision, ...]:
        """A column that held part of the dates, and now holds something else, no longer dates."""
        if self.table is None or self.at not in self.table.dates.columns:
            return before.tables
        tables = tuple(one for one in before.tables if one.sheet != self.sheet.name)
        dates = reader.DateLayout.model_validate(self._other_date_parts())
        across = self.table.across
        return (*tables, reader.TableDecision(sheet=self.sheet.name, dates=dates, across=across))

    @cached_property
    def _series(self) -> list[reader.SeriesLayout]:
        """The column's series now. Those of one split count as one."""
        found: dict[object, reader.SeriesLayout] = {}
        for number, series in enumerate(self.column.series if self.column else ()):
            if series.parameter and self.table:
                at = split_column(series, self.table)
                shown = series.but(split_by=at, unit=unit_name(series.unit))
                found.setdefault(series.parameter if at else number, shown)
        return list(found.values())

    @cached_property
    def _wanted(self) -> int:
        if self.data is None:
            return len(self._series)
        posted = sum(f"m{number}-holds" in self.data for number in range(MOST_MEANINGS))
        return posted + ("add" in self.data)

    def _meaning(self, number: int) -> MeaningForm:
        prefix, before = f"m{number}", next(iter(self._series[number:]), None)
        if self.data is not None:
            posted = (name for name in self.data if name.startswith(f"{prefix}-"))
            initial = {name.removeprefix(f"{prefix}-"): self.data[name] for name in posted}
        else:
            initial = initial_of(before) if before else {"holds": self._other_use()}
        return MeaningForm(
            None if self.redraw else self.data,
            prefix=prefix,
            initial=initial,
            offered=self._offered(is_first=number == 0),
            setup=self.file.draft.activity.setup,
            table=self.table,
            at=self.at,
            before=before,
        )

    def _other_use(self) -> str:
        """Return the choice that stands for a column that gives no series."""
        if self.table is None:
            return "dates|date|"
        for part in choices.DATE_PARTS:
            if getattr(self.table.dates, part) == self.at:
                return f"dates|{part}|"
        if self.column and self.column.use in ("ref", "note"):
            return f"use|{self.column.use}|"
        return ""

    def _offered(self, *, is_first: bool) -> list[Any]:
        dates = (_("Dates"), choices.date_choices())
        if self.table is None:
            return [dates]
        series = list(choices.series_choices(self.file.draft.activity.setup))
        if not is_first:
            return [("", _("Nothing more")), *series]
        others = (_("Other"), choices.other_choices())
        return [("", _("Choose…")), (_("Figures"), series), dates, others]
