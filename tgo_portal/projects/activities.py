"""Changes to an activity's set-up."""

from collections.abc import Iterable, Mapping

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import ProtectedError
from django.utils.translation import gettext as _

from methodologies.engine.requirements import Series
from tgo_portal.accounts.models import User
from tgo_portal.audit import log
from tgo_portal.core.formats import say

from .actions import changes_to
from .departures import departures, move
from .locks import lock, outdate
from .models import Activity, FixedValue
from .setup import Value

_SET_UP = ("name", "site", "companion", "conditions", "blocks", "options", "sources", "fuel_units")


@transaction.atomic
def save_activity(
    *, activity: Activity, user: User, renamed: Mapping[Series, str] | None = None
) -> Activity:
    """What is kept about each `renamed` source follows it to its new name."""
    lock(activity.project)
    vars(activity).pop("setup", None)
    stored = Activity.objects.filter(pk=activity.pk).first()
    if activity.project.activities.filter(name=activity.name).exclude(pk=activity.pk).exists():
        raise ValidationError({"name": _("The project already has an activity of this name.")})
    if stored:
        _check_settled_options(stored, activity)
        _keep_fuel_units(stored, activity)
        if renamed:
            _rename(stored, activity, renamed, user)
    if changes := changes_to(activity, new=stored is None):
        activity.save(update_fields=_SET_UP if stored else None)
        outdate(activity)
        code = "activity.changed" if stored else "activity.added"
        _record(activity, user, code, changes=changes)
    return activity


@transaction.atomic
def save_fixed_values(*, activity: Activity, values: Iterable[Value], user: User) -> None:
    """Replace the activity's fixed values with these."""
    lock(activity.project)
    rows = FixedValue.objects.filter(activity=activity)
    old = {value[:3]: value for value in map(FixedValue.as_value, rows)}
    new = {value[:3]: value for value in values}
    if old == new:
        return
    if Activity.objects.get(pk=activity.pk).settled:
        _check_settled_values(activity, old.values(), new.values())
    rows.delete()
    FixedValue.objects.bulk_create(
        FixedValue(activity=activity, **v._asdict()) for v in new.values()
    )
    vars(activity).pop("setup", None)
    outdate(activity)
    events = (
        _value_event(activity, place, old.get(place), new.get(place))
        for place in sorted(old.keys() | new.keys())
        if old.get(place) != new.get(place)
    )
    log.record_all(activity.project.chain, user, events)


@transaction.atomic
def delete_activity(*, activity: Activity, user: User) -> None:
    lock(activity.project)
    if Activity.objects.get(pk=activity.pk).settled:
        raise ValidationError(_("This activity is part of a submission and cannot be removed."))
    _record(activity, user, "activity.removed")
    try:
        activity.delete()
    except ProtectedError:
        message = _("This activity has readings or evidence. Clear them first.")
        raise ValidationError(message) from None


def _check_settled_options(stored: Activity, activity: Activity) -> None:
    for name, option in activity.methodology.options.items():
        if (
            stored.settled
            and option.settled
            and stored.options.get(name) != activity.options.get(name)
        ):
            message = _("“%(label)s” cannot change once a period has been submitted.")
            raise ValidationError(message % {"label": say(option.label)})


def _keep_fuel_units(stored: Activity, activity: Activity) -> None:
    """An NCV typed per litre must not become one per kilogram, even after a spell unticked."""
    for name, fuel, *_rest in stored.setup.values:
        parameter, unit = activity.methodology.parameters[name], stored.fuel_units.get(fuel)
        if unit is None or not parameter.unit.endswith("/unit"):
            continue
        if activity.fuel_units.setdefault(fuel, unit) != unit:
            message = _("Clear the project's own NCV of %(fuel)s before changing that fuel's unit.")
            raise ValidationError(message % {"fuel": say(parameter.item_label(fuel))})


def _rename(
    stored: Activity, activity: Activity, renamed: Mapping[Series, str], user: User
) -> None:
    leaving = {departure.series: departure for departure in departures(stored, activity.setup)}
    if len({(series.parameter, name) for series, name in renamed.items()}) < len(renamed):
        raise ValidationError(_("Two items cannot take the same new name."))
    for series, name in renamed.items():
        if series not in leaving or name not in leaving[series].successors:
            raise ValidationError(_("The activity has changed meanwhile. Please look again."))
        move(activity, leaving[series], name)
        names = {"parameter": series.parameter.name, "old": series.item, "new": name}
        _record(activity, user, "item.renamed", **names)
    del activity.setup


def _check_settled_values(activity: Activity, old: Iterable[Value], new: Iterable[Value]) -> None:
    """A project that was submitted on a settled default keeps it."""
    had = {(value.parameter, value.item) for value in old}
    for value in new:
        parameter = activity.methodology.parameters[value.parameter]
        if parameter.settled and (value.parameter, value.item) not in had:
            message = _("“%(label)s” cannot change once a period has been submitted.")
            raise ValidationError(message % {"label": say(parameter.label)})


def _value_event(
    activity: Activity, place: tuple[str, ...], old: Value | None, new: Value | None
) -> log.Event:
    data = dict(zip(("parameter", "item", "slot"), place, strict=True)) | {
        "activity": activity.name,
        "old": old and (old.value or old.pick),
        "new": new and (new.value or new.pick),
        "note": new.note if new else "",
    }
    return log.Event("fixed_value.changed", data, f"activity:{activity.pk}")


def _record(activity: Activity, user: User, code: str, **data: object) -> None:
    subject = f"activity:{activity.pk}"
    log.record(activity.project.chain, user, code, subject, activity=activity.name, **data)
