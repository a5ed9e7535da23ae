"""The forms that add, paste and correct rows."""

from datetime import date
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.html import escape
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from methodologies.logs import InvalidCell, LogColumn, ParsedRow, read_row
from methodologies.logs.rows import MAX_LENGTHS
from tgo_portal.core.formats import say
from tgo_portal.core.forms import DayField, NumberField
from tgo_portal.evidence.forms import EvidenceListField
from tgo_portal.logs import typed
from tgo_portal.logs.labels import column_label
from tgo_portal.logs.models import Log
from tgo_portal.logs.queries import live_rows

from .reasons import ReasonForm

LONGEST_PASTE = 300_000  # characters


class ColumnField(NumberField):
    """A figure in one of a log's columns, which may be typed in another unit: "1,840 kg"."""

    def __init__(self, log: Log, column: LogColumn) -> None:
        label, note = column_label(log, column), escape(say(column.note))
        super().__init__(label=label, help_text=note, required=column.required)
        self.log, self.column = log, column

    def to_python(self, value: Any) -> Decimal | None:
        written = "" if value is None else str(value).strip()
        return typed.typed_number(self.log, self.column, written) if written else None


class RowDayField(DayField):
    def to_python(self, value: Any) -> date | None:
        return typed.typed_day(value) if isinstance(value, str) and value.strip() else None


class RowForm(ReasonForm):
    """One row's cells. `like` is a row whose filled columns are shown first."""

    use_required_attribute = False

    def __init__(self, log: Log, *args: Any, like: ParsedRow | None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.log, method = log, log.definition
        for column in method.date_columns:
            self.fields[column.key] = RowDayField(label=say(column.label))
        if len(method.date_columns) == 1:
            self.fields["time"] = forms.CharField(label=_("Time"), max_length=12, required=False)
            self.fields["time"].widget.attrs |= {"placeholder": "14:30", "class": "day"}
        for column in method.number_columns:
            self.fields[column.key] = ColumnField(log, column)
        for column in typed.TYPED_TEXT_COLUMNS:
            self.fields[column.key] = forms.CharField(
                label=say(column.label), max_length=MAX_LENGTHS[column.key], required=False
            )
        self._main = self._main_fields(like)

    @property
    def main_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self._cell_names if name in self._main]

    @property
    def other_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self._cell_names if name not in self._main]

    @property
    def shows_other_fields(self) -> bool:
        return any(field.value() or field.errors for field in self.other_fields)

    def clean_time(self) -> str:
        written = self.cleaned_data["time"]
        return typed.typed_time(written) if written else ""

    def clean(self) -> None:
        if self.errors:
            return
        cells = {name: self.cleaned_data[name] for name in self._cell_names}
        if time := cells.pop("time", ""):
            cells["date"] = f"{cells['date']}T{time}"
        try:
            self.row = read_row(self.log.setup, cells)
        except InvalidCell as problem:
            self.add_error(problem.column, say(problem.cause))

    @property
    def _cell_names(self) -> list[str]:
        return [name for name in self.fields if name not in self.base_fields]

    def _main_fields(self, like: ParsedRow | None) -> set[str]:
        method = self.log.definition
        usual = set(like.numbers if like else ())
        fitting = [keys for keys in method.column_sets if set(keys) <= usual]
        numbers = max(fitting, key=len, default=method.column_sets[0])
        main = {*(column.key for column in method.date_columns), *numbers}
        if like and like.time:
            main.add("time")
        if not method.carried_columns or (like and like.ref):  # a dial reading has no ticket
            main.add("ref")
        return main


class NewRowForm(RowForm):
    uploads = EvidenceListField(label=_("Photo or file"), required=False)
    repeat = forms.BooleanField(label=_("It is another one. Add it too."), required=False)

    def clean(self) -> None:
        super().clean()
        if not self.errors and not self.cleaned_data["repeat"] and self._is_known(self.row):
            self.add_error("repeat", gettext("The log already has a row like this one."))

    def _is_known(self, row: ParsedRow) -> bool:
        """Whether the log has this reference, or with none this very row, as after a resend."""
        rows = live_rows(self.log)
        if row.ref:
            return rows.exclude(ref="").filter(ref=row.ref).exists()
        twins = rows.filter(day=row.day, time=row.time, end=row.end)
        return any(twin.parsed.numbers == row.numbers for twin in twins.select_related("log"))


class CorrectionForm(RowForm):
    revision = forms.IntegerField(widget=forms.HiddenInput({"data-merged": True}))


class VoidingForm(ReasonForm):
    revision = forms.IntegerField(widget=forms.HiddenInput)


class PasteForm(ReasonForm):
    rows = forms.CharField(
        label=_("Rows"),
        max_length=LONGEST_PASTE,
        strip=False,
        widget=forms.Textarea({"rows": 10, "wrap": "off", "autofocus": True}),
    )
    gross_and_tare = forms.BooleanField(
        label=_("The rows have a gross weight and a tare, in place of the amount"), required=False
    )

    def __init__(self, log: Log, data: Any) -> None:
        super().__init__(data)
        self.log = log
        if not typed.has_two_ways(log):
            del self.fields["gross_and_tare"]

    @property
    def column_labels(self) -> list[str]:
        return [column_label(self.log, column) for column in self._columns]

    def clean(self) -> None:
        if text := self.cleaned_data.get("rows"):
            try:
                self.pasted = typed.read_pasted(self.log, text, self._columns)
            except forms.ValidationError as faults:
                self.add_error("rows", faults)

    @property
    def _columns(self) -> list[LogColumn]:
        ticked = "gross_and_tare" in self.fields and bool(self["gross_and_tare"].data)
        return typed.paste_columns(self.log, gross_and_tare=ticked)


def initial_cells(log: Log, row: ParsedRow) -> dict[str, object]:
    first, last = log.definition.date_columns[0], log.definition.date_columns[-1]
    days = {last.key: row.end, first.key: row.day}
    return {**days, "time": row.time, **row.numbers, "ref": row.ref, "note": row.note}
