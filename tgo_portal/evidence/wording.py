"""The audit entries about evidence and meters, in words."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from datetime import date
from typing import Any

from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from methodologies.engine.cells import Cell
from tgo_portal.audit import wording
from tgo_portal.audit.fields import FieldChange, RowCache, model_fields, one_field, subject_id
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import Edit
from tgo_portal.core import formats
from tgo_portal.core.series_names import (
    series_words,
)
from tgo_portal.monitoring.wording import about_period
from tgo_portal.projects.field_wording import series_in_words

from .labels import slots_in_words
from .models import Calibration, Evidence, Meter, ProjectDocument

_DESCRIPTION = one_field(_("Description"), "old_description", "description")


def _about_places(words: Promise | str) -> Callable[[dict[str, Any]], str]:
    def describe(data: dict[str, Any]) -> str:
        slots = defaultdict(list)
        for parameter, item, slot in data["places"]:
            slots[series_words(parameter, item)].append(slot)
        places = (f"{name} {slots_in_words(own)}".strip() for name, own in slots.items())
        return str(words) % (data | {"places": "; ".join(places)})

    return describe


def _about_document(words: Promise | str) -> Callable[[dict[str, Any]], str]:
    return lambda data: str(words) % (data | {"kind": ProjectDocument.Kind(data["kind"]).label})


def _about_calibration(words: Promise | str) -> Callable[[dict[str, Any]], str]:
    def describe(data: dict[str, Any]) -> str:
        days = {key: formats.day(date.fromisoformat(data[key])) for key in ("start", "end")}
        return str(words) % (data | days)

    return describe


def _calibration(entry: Entry, rows: RowCache) -> Iterator[FieldChange]:
    yield from model_fields(Calibration, without=["meter", "certificate"])(entry, rows)
    if both := entry.data["changes"].get("certificate"):
        old, new = (str(rows.get(Evidence, pk)) if pk else "" for pk in both)
        yield FieldChange(str(_("Certificate")), old, new)


def _meter(entry: Entry, rows: RowCache) -> Iterator[FieldChange]:
    yield from model_fields(Meter, without=["activity", "parameter", "item"])(entry, rows)
    changes, meter = entry.data["changes"], rows.get(Meter, subject_id(entry))
    if changes.keys() & {"parameter", "item"}:
        # An entry of release 1.0.0 lacks the half that stayed, which the meter still has.
        names, items = (
            changes.get(field) or [entry.data.get(field, getattr(meter, field, ""))] * 2
            for field in ("parameter", "item")
        )
        old, new = (
            series_in_words(meter.activity if meter else None, Cell(name, item)) if name else ""
            for name, item in zip(names, items, strict=True)
        )
        yield FieldChange(str(_("What it measures")), old, new)


wording.register(
    {
        "evidence.added": _("Added the file “%(name)s”"),
        "evidence.described": Edit(_("Changed the description of “%(name)s”"), _DESCRIPTION),
        "evidence.removed": _("Removed the file “%(name)s”"),
        "evidence.attached": _about_places(_("%(activity)s: attached “%(name)s” to %(places)s")),
        "evidence.detached": _about_places(_("%(activity)s: detached “%(name)s” from %(places)s")),
        "evidence.confirmed": Edit(
            _about_places(_("%(activity)s: confirmed that “%(name)s” still supports %(places)s")),
            one_field(_("Value"), "old", "new"),
        ),
        "evidence.is_transcription": _("“%(name)s” counts as a transcription"),
        "evidence.is_export": _("Declared “%(name)s” an original export"),
        "document.added": _about_document(_("%(kind)s: added “%(name)s”")),
        "document.removed": _about_document(_("%(kind)s: removed “%(name)s”")),
        "meter.added": Edit(_("Added the meter “%(meter)s”"), _meter),
        "meter.changed": Edit(_("Changed the meter “%(meter)s”"), _meter),
        "meter.removed": _("Removed the meter “%(meter)s”"),
        "meter_error.applied": about_period(_("Applied the error of “%(meter)s” in %(span)s")),
        "meter_error.withdrawn": about_period(
            _("Stopped applying the error of “%(meter)s” in %(span)s")
        ),
        "calibration.added": Edit(
            _about_calibration(
                _("Recorded a calibration of “%(meter)s” on %(start)s, valid until %(end)s")
            ),
            _calibration,
        ),
        "calibration.changed": Edit(
            _about_calibration(
                _("Changed a calibration of “%(meter)s”: now on %(start)s, valid until %(end)s")
            ),
            _calibration,
        ),
        "calibration.removed": _about_calibration(
            _("Removed the calibration of “%(meter)s” on %(start)s")
        ),
    }
)
