"""What blocks a submission."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from methodologies import Fault
from methodologies.engine.text import Text, same
from tgo_portal.calculation.dossier import Dossier, Place
from tgo_portal.monitoring.models import MonitoringPeriod

from .problems import Problem, day, months, words
from .sheets import Sheet


def find(period: MonitoringPeriod, dossier: Dossier, sheets: Sequence[Sheet]) -> Iterator[Problem]:
    if not sheets:
        yield Problem(
            code="no_activity",
            message=words(_("The project has no activity. Add one, with its methodology.")),
            url=reverse("projects:activities", args=[period.project_id]),
        )
    if period.end >= timezone.localdate():
        message = _("The period runs until {end}. It can be submitted after that day.")
        yield Problem(
            code="not_ended",
            message=words(message, end=day(period.end)),
            url=reverse("entry:period", args=[period.pk]),
        )
    for sheet in sheets:
        yield from _unconfirmed_conditions(sheet)
        yield from _faults(sheet, dossier.faults[sheet.record.id])
        yield from _future_readings(sheet)
        yield from _undeclared_readings(sheet)


def _unconfirmed_conditions(sheet: Sheet) -> Iterator[Problem]:
    for condition, confirmed in sheet.record.conditions:
        if not confirmed:
            message = _("An eligibility condition is not confirmed: {condition}")
            yield Problem(
                code="condition",
                message=words(message, condition=condition),
                url=reverse("projects:sources", args=[sheet.record.id]),
                activity_id=sheet.record.id,
            )


def _faults(sheet: Sheet, faults: Sequence[Fault]) -> Iterator[Problem]:
    """One entry for each cause on each series, with its months."""
    slots = defaultdict(list)
    for fault in faults:
        slots[fault._replace(slot="")].append(fault.slot)
    for fault, own in slots.items():
        at = tuple(Place(fault.parameter, fault.item, slot) for slot in sorted(set(own)))
        yield Problem(
            code=fault.code,
            message=_fault_message(sheet, fault, own),
            url=_where_to_mend(sheet, fault, at[0]),
            activity_id=sheet.record.id,
            places=at if fault.parameter else (),
        )


def _fault_message(sheet: Sheet, fault: Fault, slots: list[str]) -> Text:
    where = [part for part in (sheet.label(fault.parameter, fault.item), months(slots)) if part]
    if not where:
        return fault.message
    return same("{where}: {cause}").format(
        where=Text(*map(", ".join, zip(*where, strict=True))), cause=fault.message
    )


def _where_to_mend(sheet: Sheet, fault: Fault, place: Place) -> str:
    activity = sheet.activity
    if place[:2] in sheet.series and fault.code != "missing_source":
        return sheet.grid_url(place)
    if any(
        series.parameter.name == place.parameter for series in activity.setup.requirements.values
    ):
        return reverse("projects:values", args=[activity.pk])
    return reverse("projects:sources", args=[activity.pk])


def _future_readings(sheet: Sheet) -> Iterator[Problem]:
    this_month = f"{timezone.localdate():%Y-%m}"
    for series in sheet.series.values():
        if slots := [slot for slot in sheet.readings(series) if slot > this_month]:
            message = _("{series} has readings for {months}, which is still in the future.")
            said = words(message, series=sheet.label_of(series), months=months(slots))
            yield sheet.about_cells("future", said, series, slots)


def _undeclared_readings(sheet: Sheet) -> Iterator[Problem]:
    """They count for nothing, so an emission could otherwise be dropped by unticking its source."""
    for name, points in sheet.stored.items():
        slots = [point.slot for point in points if point.span == sheet.span]
        if slots and name not in sheet.series:
            message = _(
                "{series} has readings for {months}, but is no longer a source of this activity. "
                "Move or clear them in the grid, or declare the source again."
            )
            yield Problem(
                code="undeclared",
                message=words(message, series=sheet.label(*name), months=months(slots)),
                url=sheet.grid_url(Place(*name, slots[0])),
                activity_id=sheet.record.id,
                places=tuple(Place(*name, slot) for slot in slots),
            )
