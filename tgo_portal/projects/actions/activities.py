"""Changes to an activity's set-up."""

from collections.abc import Iterable, Mapping

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import ProtectedError
from django.utils.translation import gettext as _

from methodologies.engine.cells import Cell
from methodologies.engine.requirements import Series
from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.audit.changes import changes_to
from tgo_portal.core.formats import say
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import SETUP_FIELDS, Activity, FixedValue
from tgo_portal.projects.removed_series import RemovedSeries, find_removed_series, series_records
from tgo_portal.projects.setup import SetupValue
from tgo_portal.projects.signals import methods_changed, setup_changed

from .reasons import with_reason
from .revisions import mark_totals_stale


@transaction.atomic
def save_activity(
    *,
    activity: Activity,
    user: User,
    renamed: Mapping[Series, str] | None = None,
    reason: str | None = None,
) -> Activity:
    """Save a set-up, and move what is kept about each `renamed` source to its new name."""
    lock(activity.project)
    vars(activity).pop("setup", None)
    stored = Activity.objects.filter(pk=activity.pk).first()
    _check_name(activity)
    if stored:
        check_settled_options(stored, activity)
        keep_fuel_units(stored, activity)
        if renamed:
            _rename(stored, activity, renamed, user)
    if changes := changes_to(activity, new=stored is None):
        event = setup_event(activity, changes, is_new=stored is None)
        (event,) = with_reason(activity.project, [event], reason)
        activity.save(update_fields=SETUP_FIELDS if stored else None)
        mark_totals_stale(activity)
        audit.record(activity.project.chain, user, event.code, _subject(activity), **event.data)
        if activity.methods or (stored and stored.methods):
            methods_changed.send(Activity, activity=activity, user=user)
        if stored:
            setup_changed.send(Activity, project=activity.project)
    return activity


@transaction.atomic
def save_fixed_values(
    *,
    activity: Activity,
    values: Iterable[SetupValue],
    user: User,
    reason: str | None = None,
) -> None:
    """Replace the activity's fixed values with these."""
    lock(activity.project)
    rows = FixedValue.objects.filter(activity=activity)
    old = {value.cell: value for value in map(FixedValue.as_value, rows)}
    new = {value.cell: value for value in values}
    if old == new:
        return
    if has_settled_choices(Activity.objects.get(pk=activity.pk)):
        check_settled_values(activity, old.values(), new.values())
    events = value_events(activity, old.values(), new.values())
    stated = with_reason(activity.project, events, reason)
    rows.delete()
    FixedValue.objects.bulk_create(
        FixedValue(activity=activity, **v._asdict()) for v in new.values()
    )
    vars(activity).pop("setup", None)
    mark_totals_stale(activity)
    audit.record_all(activity.project.chain, user, stated)
    if activity.methods:  # a value that is a choice can decide which series there are
        methods_changed.send(Activity, activity=activity, user=user)
    setup_changed.send(Activity, project=activity.project)


@transaction.atomic
def delete_activity(*, activity: Activity, user: User) -> None:
    lock(activity.project)
    stored = Activity.objects.get(pk=activity.pk)
    if stored.settled:
        raise ValidationError(_("This activity is part of a submission and cannot be removed."))
    if stored.is_continued or stored.original_id:
        raise ValidationError(_("Undo the move under “Dates and editions” first."))
    _record(activity, user, "activity.removed")
    activity.readings.exclude(derived_from="").delete()
    for log in activity.logs.all():
        if log.rows.filter(voided=False).exists():
            raise ValidationError(_("This activity's logs have rows. Void them first."))
        log.rows.filter(attachments=None).delete()
    try:
        activity.delete()
    except ProtectedError:
        message = _("This activity has readings or evidence. Clear them first.")
        raise ValidationError(message) from None


def _check_name(activity: Activity) -> None:
    """Refuse a name that another has, unless the one continues the other."""
    namesakes = activity.project.activities.filter(name=activity.name)
    if activity.pk:
        namesakes = namesakes.exclude(pk__in=Activity.objects.line_of(activity))
    if namesakes.exists():
        raise name_taken()


def name_taken() -> ValidationError:
    return ValidationError({"name": _("The project already has an activity of this name.")})


def has_settled_choices(stored: Activity) -> bool:
    """Whether a period has been submitted with this activity, or with one that it continues."""
    if stored.settled or stored.original_id is None:
        return stored.settled
    return Activity.objects.line_of(stored).filter(settled=True).exists()


def check_settled_options(stored: Activity, activity: Activity) -> None:
    """Refuse to change a `settled` option once a period has been submitted with it."""
    for name, option in activity.methodology.options.items():
        was = stored.options.get(name)
        # A new edition may bring the option, or drop the choice, and so need a first answer.
        is_first_answer = was is None and not stored.settled and option.default is None
        changes = was != activity.options.get(name) and not is_first_answer
        if option.settled and changes and has_settled_choices(stored):
            message = _("“%(label)s” cannot change once a period has been submitted.")
            raise ValidationError(message % {"label": say(option.label)})


def keep_fuel_units(stored: Activity, activity: Activity) -> None:
    """Refuse to change a fuel's unit while the project has its own NCV in the old one."""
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
    by_series = {removed.series: removed for removed in find_removed_series(stored, activity.setup)}
    if len({(series.parameter, name) for series, name in renamed.items()}) < len(renamed):
        raise ValidationError(_("Two items cannot take the same new name."))
    for series, name in renamed.items():
        if series not in by_series or name not in by_series[series].new_names:
            raise ValidationError(_("The activity has changed meanwhile. Please look again."))
        parameters = [member.parameter.name for member in by_series[series].members]
        for rows in series_records(activity):
            rows.filter(parameter__in=parameters, item=series.item).update(item=name)
        _carry_methods(stored, activity, by_series[series], name)
        names = {"parameter": series.parameter.name, "old": series.item, "new": name}
        _record(activity, user, "item.renamed", **names)
    del activity.setup


def _carry_methods(stored: Activity, activity: Activity, removed: RemovedSeries, name: str) -> None:
    """Measure a renamed item as it was measured before, unless another way has been chosen."""
    old = {member.key for member in removed.members}
    activity.methods = [[*key, how] for *key, how in activity.methods if tuple(key) not in old]
    chosen = {(parameter, item) for parameter, item, _method in activity.methods}
    for member in removed.members:
        method = stored.setup.methods.get(member.key)
        if method and (member.parameter.name, name) not in chosen:
            activity.methods = sorted([*activity.methods, [member.parameter.name, name, method]])


def check_settled_values(
    activity: Activity, old: Iterable[SetupValue], new: Iterable[SetupValue]
) -> None:
    """Refuse to replace a `settled` default once a period has been submitted with it."""
    had = {(value.parameter, value.item) for value in old}
    for value in new:
        parameter = activity.methodology.parameters[value.parameter]
        if parameter.settled and (value.parameter, value.item) not in had:
            message = _("“%(label)s” cannot change once a period has been submitted.")
            raise ValidationError(message % {"label": say(parameter.label)})


def setup_event(activity: Activity, changes: Mapping[str, object], *, is_new: bool) -> audit.Event:
    data = {"activity": activity.name, "changes": changes}
    return audit.Event("activity.added" if is_new else "activity.changed", data, _subject(activity))


def value_events(
    activity: Activity, old: Iterable[SetupValue], new: Iterable[SetupValue]
) -> list[audit.Event]:
    """Describe each fixed value that is added, changed or removed."""
    was, now = ({value.cell: value for value in values} for values in (old, new))
    return [
        _value_event(activity, cell, was.get(cell), now.get(cell))
        for cell in sorted(was.keys() | now.keys())
        if was.get(cell) != now.get(cell)
    ]


def _value_event(
    activity: Activity, cell: Cell, old: SetupValue | None, new: SetupValue | None
) -> audit.Event:
    data = cell._asdict() | {
        "activity": activity.name,
        "old": old and (old.value or old.pick),
        "new": new and (new.value or new.pick),
        "old_note": old.note if old else "",
        "sample_sizes": [old and old.sample_size, new and new.sample_size],
        "note": new.note if new else "",
    }
    return audit.Event("fixed_value.changed", data, _subject(activity))


def _record(activity: Activity, user: User, code: str, **data: object) -> None:
    chain = activity.project.chain
    audit.record(chain, user, code, _subject(activity), activity=activity.name, **data)


def _subject(activity: Activity) -> str:
    return f"activity:{activity.pk}"
