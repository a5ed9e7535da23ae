"""The audit entries about evidence and meters, in words."""

from collections import defaultdict
from collections.abc import Callable
from datetime import date
from typing import Any

from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from methodologies.engine.faults import series_name
from tgo_portal.audit import wording
from tgo_portal.core import formats

from .labels import slots_in_words


def _about_places(words: Promise | str) -> Callable[[dict[str, Any]], str]:
    def describe(data: dict[str, Any]) -> str:
        slots = defaultdict(list)
        for parameter, item, slot in data["places"]:
            slots[series_name(parameter, item)].append(slot)
        places = (f"{name} {slots_in_words(own)}".strip() for name, own in slots.items())
        return str(words) % (data | {"places": "; ".join(places)})

    return describe


def _about_calibration(words: Promise | str) -> Callable[[dict[str, Any]], str]:
    def describe(data: dict[str, Any]) -> str:
        days = {key: formats.day(date.fromisoformat(data[key])) for key in ("start", "end")}
        return str(words) % (data | days)

    return describe


wording.register(
    {
        "evidence.added": _("Added the file “%(name)s”"),
        "evidence.removed": _("Removed the file “%(name)s”"),
        "evidence.attached": _about_places(_("%(activity)s: attached “%(name)s” to %(places)s")),
        "evidence.detached": _about_places(_("%(activity)s: detached “%(name)s” from %(places)s")),
        "meter.added": _("Added the meter “%(meter)s”"),
        "meter.changed": _("Changed the meter “%(meter)s”"),
        "meter.removed": _("Removed the meter “%(meter)s”"),
        "calibration.added": _about_calibration(
            _("Recorded a calibration of “%(meter)s” on %(start)s, valid until %(end)s")
        ),
        "calibration.changed": _about_calibration(
            _("Changed a calibration of “%(meter)s”: now on %(start)s, valid until %(end)s")
        ),
        "calibration.removed": _about_calibration(
            _("Removed the calibration of “%(meter)s” on %(start)s")
        ),
    }
)
