"""Saving the quantities that activities expect."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from methodologies.engine.cells import SeriesKey
from methodologies.engine.period import Period
from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.core.formats import say
from tgo_portal.forecasts.models import ForecastQuantity
from tgo_portal.forecasts.quantities import (
    YearlyQuantity,
    asked_series,
    checked,
    without_stale_basis,
)
from tgo_portal.forecasts.queries import Quantities, activities_in, quantities_of
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import Activity, CreditingPeriod

Changes = Mapping[SeriesKey, YearlyQuantity | None]  # None clears a series


def save_quantities(
    *, activity: Activity, crediting_period: CreditingPeriod, quantities: Changes, user: User
) -> None:
    """Set these series' quantities, and leave the activity's others as they are."""
    save_for_sites(crediting_period=crediting_period, changes={activity.pk: quantities}, user=user)


@transaction.atomic
def save_for_sites(
    *, crediting_period: CreditingPeriod, changes: Mapping[int, Changes], user: User
) -> int:
    """Save the quantities of many activities, by id, or of none. Return how many changed."""
    project = crediting_period.project
    lock(project)
    crediting_period.refresh_from_db(fields=["start", "end"])
    activities = list(project.activities.filter(pk__in=changes))
    if len(activities) < len(changes):
        raise ValidationError(_("The activity has changed meanwhile. Please look again."))
    Activity.load_setups(activities)
    stored = quantities_of(crediting_period, activities)
    events, rows, changed = list[audit.Event](), list[ForecastQuantity](), []
    for activity in activities:
        old = stored[activity.pk]
        new = _with_changes(activity, old, changes[activity.pk], crediting_period.span)
        if new != old:
            changed.append(activity.pk)
            events += _events(activity, old, new)
            rows += [_row(activity, crediting_period, *pair) for pair in new.items()]
    ForecastQuantity.objects.filter(
        crediting_period=crediting_period, activity__in=changed
    ).delete()
    ForecastQuantity.objects.bulk_create(rows, batch_size=500)
    audit.record_all(project.chain, user, events)
    return len(changed)


@transaction.atomic
def fill_from_site(*, crediting_period: CreditingPeriod, model: Activity, user: User) -> int:
    """Copy a site's quantities to the others of its methodology, wherever they have none."""
    lock(crediting_period.project)
    alike = [one for one in activities_in(crediting_period) if one.code == model.code]
    Activity.load_setups(alike)
    stored = quantities_of(crediting_period, alike)
    changes = {
        one.pk: {
            series.key: quantity
            for series in asked_series(one.setup)
            if (quantity := stored[model.pk].get(series.key))
            and series.key not in stored[one.pk]
            and quantity.unit == one.setup.unit(series)
        }
        for one in alike
    }
    return save_for_sites(crediting_period=crediting_period, changes=changes, user=user)


def _with_changes(
    activity: Activity, old: Quantities, changes: Changes, span: Period
) -> Quantities:
    new, setup = dict(old), activity.setup
    asked = {series.key: series for series in asked_series(setup)}
    for key, quantity in changes.items():
        if quantity is None or (
            quantity.value is None and not quantity.years and not quantity.growth
        ):
            new.pop(key, None)
            continue
        if (series := asked.get(key)) is None:
            raise ValidationError(_("The activity has changed meanwhile. Please look again."))
        try:
            converted = checked(quantity, series, setup.unit(series), span)
        except ValidationError as refusal:
            name = say(series.parameter.in_words(series.item))
            raise ValidationError(f"{activity.name}, {name}: {refusal.messages[0]}") from None
        new[key] = without_stale_basis(converted, old.get(key))
    return new


def _row(
    activity: Activity, crediting_period: CreditingPeriod, key: SeriesKey, quantity: YearlyQuantity
) -> ForecastQuantity:
    fields = asdict(quantity) | {"years": audit.as_stored(_years(quantity))}
    return ForecastQuantity(
        activity=activity, crediting_period=crediting_period, **key._asdict(), **fields
    )


def _years(quantity: YearlyQuantity) -> dict[str, Any]:
    return {str(year): figure for year, figure in quantity.years.items()}


def _events(activity: Activity, old: Quantities, new: Quantities) -> Iterator[audit.Event]:
    for key in sorted(old.keys() | new.keys()):
        sides = {"old": old.get(key), "new": new.get(key)}
        if sides["old"] != sides["new"]:
            data = {side: quantity and asdict(quantity) for side, quantity in sides.items()}
            label = activity.methodology.parameters[key.parameter].in_words(key.item)
            facts = {"activity": activity.name, "label": label._asdict(), **key._asdict()}
            yield audit.Event("forecast.quantity_changed", facts | data, f"activity:{activity.pk}")
