"""The audit entries about periods and readings, in words."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import Any

from django.utils.functional import Promise
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from methodologies.engine.faults import series_name
from methodologies.engine.period import Period
from tgo_portal.audit import wording
from tgo_portal.core import formats


def about_period(words: Promise | str) -> Callable[[dict[str, Any]], str]:
    """Make the wording of an entry made by `periods.record`. The words may use %(span)s."""

    def describe(data: dict[str, Any]) -> str:
        span = Period(date.fromisoformat(data["start"]), date.fromisoformat(data["end"]))
        return str(words) % (data | {"span": formats.span(span)})

    return describe


def _reading(data: dict[str, Any]) -> str:
    old, new = (formats.measured(data[key] and Decimal(data[key])) for key in ("old", "new"))
    name = f"{series_name(data['parameter'], data['item'])} {formats.slot(data['slot'])}"
    return gettext("%(activity)s: changed %(name)s from %(old)s to %(new)s") % {
        "activity": data["activity"],
        "name": name,
        "old": old,
        "new": new,
    }


wording.register(
    {
        "period.opened": about_period(_("Opened the period %(span)s")),
        "period.moved": about_period(_("Changed a period's dates to %(span)s")),
        "period.removed": about_period(_("Removed the period %(span)s")),
        "reading.changed": _reading,
    }
)
