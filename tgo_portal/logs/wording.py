"""The audit entries about logs, in words."""

from collections.abc import Callable
from datetime import date
from typing import Any

from django.utils.functional import Promise
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from methodologies.engine.faults import series_name
from tgo_portal.audit import wording
from tgo_portal.core import formats


def _about_log(words: Promise | str) -> Callable[[dict[str, Any]], str]:
    def describe(data: dict[str, Any]) -> str:
        days = {
            key: formats.day(data[key] and date.fromisoformat(data[key]))
            for key in ("day", "start", "end", "until")
            if key in data
        }
        row = " ".join(filter(None, [days.get("day"), data.get("ref")]))
        fields = data | days | {"row": row, "changes": _changes(data.get("changes", {}))}
        name = series_name(data["parameter"], data["item"])
        return f"{data['activity']}, {name}: {str(words) % fields}"

    return describe


def _changes(changes: dict[str, list[str | None]]) -> str:
    change = gettext("%(field)s from %(old)s to %(new)s")
    return "; ".join(
        change % {"field": field, "old": old or formats.UNKNOWN, "new": new or formats.UNKNOWN}
        for field, (old, new) in changes.items()
    )


wording.register(
    {
        "log.rows_added": _about_log(_("added rows (%(count)s) dated %(start)s – %(end)s")),
        "log.rows_voided": _about_log(_("voided rows (%(count)s) dated %(start)s – %(end)s")),
        "log.settings_changed": _about_log(_("changed the log's settings: %(changes)s")),
        "log.declared_complete": _about_log(_("declared the log complete up to %(until)s")),
        "log.attached": _about_log(_("attached “%(name)s” to the whole log")),
        "log.detached": _about_log(_("detached “%(name)s” from the whole log")),
        "log_row.corrected": _about_log(_("corrected the row of %(row)s: %(changes)s")),
        "log_row.voided": _about_log(_("voided the row of %(row)s")),
        "log_row.restored": _about_log(_("restored the row of %(row)s")),
        "log_row.attached": _about_log(_("attached “%(name)s” to the row of %(row)s")),
        "log_row.detached": _about_log(_("detached “%(name)s” from the row of %(row)s")),
    }
)
