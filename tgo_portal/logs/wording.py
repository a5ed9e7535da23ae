"""The audit entries about logs, in words."""

from collections.abc import Callable, Iterator
from datetime import date
from typing import Any

from django.utils.functional import Promise
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from methodologies.logs import METHODS
from methodologies.logs.common import COMPLETE_UNTIL, TEXT_COLUMNS
from tgo_portal.audit import wording
from tgo_portal.audit.fields import FieldChange, RowCache, named, shown_day
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import Edit
from tgo_portal.core import formats
from tgo_portal.core.series_names import (
    series_words,
)

from .history import cell_in_words


def _about_log(words: Promise | str) -> Callable[[dict[str, Any]], str]:
    def describe(data: dict[str, Any]) -> str:
        days = {
            key: formats.day(data[key] and date.fromisoformat(data[key]))
            for key in ("day", "start", "end", "until")
            if key in data
        }
        row = " ".join(filter(None, [days.get("day"), data.get("ref")]))
        fields = data | days | {"row": row}
        name = series_words(data["parameter"], data["item"])
        return f"{data['activity']}, {name}: {str(words) % fields}"

    return describe


def _cells(entry: Entry, _rows: RowCache) -> Iterator[FieldChange]:
    changes = entry.data["changes"]
    for column in (*METHODS[entry.data["method"]].columns, *TEXT_COLUMNS):
        if column.key in changes:
            old, new = (cell_in_words(column, written) for written in changes[column.key])
            yield FieldChange(formats.say(column.label), old, new)


def _settings(entry: Entry, _rows: RowCache) -> Iterator[FieldChange]:
    changes, method = entry.data["changes"], METHODS[entry.data["method"]]
    for column in method.number_columns:
        if both := changes.get(f"unit:{column.key}"):
            old, new = (formats.unit(unit) if unit else gettext("Default") for unit in both)
            yield FieldChange(named(gettext("Unit"), formats.say(column.label)), old, new)
    for setting in method.settings:
        if both := changes.get(setting.key):
            old, new = (cell_in_words(setting, written or setting.default) for written in both)
            yield FieldChange(formats.say(setting.label), old, new)


def _completeness(entry: Entry, _rows: RowCache) -> Iterator[FieldChange]:
    old, new = (shown_day(entry.data[key]) for key in ("old", "until"))
    yield FieldChange(formats.say(COMPLETE_UNTIL.label), old, new)


wording.register(
    {
        "log.rows_added": _about_log(_("added rows (%(count)s) dated %(start)s – %(end)s")),
        "log.rows_voided": _about_log(_("voided rows (%(count)s) dated %(start)s – %(end)s")),
        "log.settings_changed": Edit(_about_log(_("changed the log's settings")), _settings),
        "log.declared_complete": Edit(
            _about_log(_("declared the log complete up to %(until)s")), _completeness
        ),
        "log.attached": _about_log(_("attached “%(name)s” to the whole log")),
        "log.detached": _about_log(_("detached “%(name)s” from the whole log")),
        "log_row.corrected": Edit(_about_log(_("corrected the row of %(row)s")), _cells),
        "log_row.voided": _about_log(_("voided the row of %(row)s")),
        "log_row.restored": _about_log(_("restored the row of %(row)s")),
        "log_row.attached": _about_log(_("attached “%(name)s” to the row of %(row)s")),
        "log_row.confirmed": Edit(
            _about_log(_("confirmed that “%(name)s” still supports the row of %(row)s")), _cells
        ),
        "log_row.detached": _about_log(_("detached “%(name)s” from the row of %(row)s")),
    }
)
