"""Warnings that a site's gas and the electricity that it makes do not agree.

They compare several activities, so they are found with the whole project's checks.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from itertools import product

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from methodologies.engine.cells import Cell, SeriesKey
from methodologies.engine.numbers import ZERO, plain
from methodologies.engine.text import same
from methodologies.engine.totals import ActivityFigures
from methodologies.renewable_electricity import EC_PJ, EG_CONSUMER, EG_GRID, FC_PJ
from methodologies.tools.common import EG_PJ
from tgo_portal.core import formats
from tgo_portal.evidence.labels import series_label
from tgo_portal.evidence.lapses import in_service
from tgo_portal.evidence.models import Meter
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects import electricity
from tgo_portal.projects.models import Activity

from .problems import CheckProblem, months, words

Monthly = dict[str, Decimal]

_SUPPLIED = (EG_GRID.name, EG_CONSUMER.name)
_USED = (EC_PJ.name, FC_PJ.name)
_FEWEST_EQUAL_MONTHS = 2  # one may be chance


def find(
    period: MonitoringPeriod, figures: Mapping[Activity, ActivityFigures]
) -> Iterator[CheckProblem]:
    if any(activity.code == electricity.CODE for activity in figures):
        yield from _Comparison(period, figures).warnings()


class _Comparison:
    def __init__(
        self, period: MonitoringPeriod, figures: Mapping[Activity, ActivityFigures]
    ) -> None:
        self.period, self.figures = period, figures
        self.readings: dict[int, dict[SeriesKey, Monthly]] = defaultdict(lambda: defaultdict(dict))
        rows = period.readings.filter(parameter__in=(EG_PJ.name, *_SUPPLIED, *_USED))
        for pk, name, item, slot, value in rows.values_list("activity", *Cell._fields, "value"):
            self.readings[pk][SeriesKey(name, item)][slot] = value
        self.meters = defaultdict(list)
        meters = Meter.objects.filter(activity__project=period.project_id, parameter=EC_PJ.name)
        for meter in meters.exclude(serial=""):
            self.meters[meter.activity_id].append(meter)

    def warnings(self) -> Iterator[CheckProblem]:
        for generating, supplying in electricity.power_plants(self.figures):
            calculated = [one for one in supplying if one.code == electricity.CODE]
            entered = [one for one in supplying if one not in calculated]
            if calculated:
                yield from self._more_than_generated(generating, calculated)
            for own, other in product(calculated, generating):
                yield from self._subtracted_twice(own, other)
            for own, other in product(calculated, entered):
                yield from self._credited_twice(own, other)

    def _series(self, activity: Activity, names: Iterable[str]) -> dict[SeriesKey, Monthly]:
        """Return the activity's readings of these parameters, for the sources that it declares."""
        stored = self.readings[activity.pk].items()
        return {k: own for k, own in stored if k.parameter in names and [*k] in activity.sources}

    def _added(self, activities: Iterable[Activity], names: Iterable[str]) -> Monthly:
        added: Monthly = defaultdict(Decimal)
        for activity in activities:
            for monthly in self._series(activity, names).values():
                for month, value in monthly.items():
                    added[month] += value
        return dict(sorted(added.items()))

    def _more_than_generated(
        self, generating: list[Activity], supplying: list[Activity]
    ) -> Iterator[CheckProblem]:
        made, supplied = self._added(generating, [EG_PJ.name]), self._added(supplying, _SUPPLIED)
        over = {month: kwh for month, kwh in supplied.items() if kwh > made.get(month, kwh)}
        if not over:
            return
        first, activity = next(iter(over)), supplying[0]
        message = _(
            "More electricity was sold and used than {generator} generated, in {months}. "
            "In {first} it is {supplied} kWh against {made} kWh."
        )
        cells = [key.cell(month) for key in self._series(activity, _SUPPLIED) for month in over]
        excess = sum(kwh - made[month] for month, kwh in over.items())
        baseline = sum((self._total(one, "BE") for one in supplying), ZERO)
        yield CheckProblem(
            code="more_than_generated",
            message=words(
                message,
                generator=same(
                    ", ".join(one.name for one in generating if self._series(one, [EG_PJ.name]))
                ),
                months=months(over),
                first=months([first]),
                supplied=formats.exact(over[first]),
                made=formats.exact(made[first]),
            ),
            url=self._grid_url(activity),
            activity_id=activity.pk,
            places=tuple(cells),
            figures={month: f"{plain(kwh)} {plain(made[month])}" for month, kwh in over.items()},
            tonnes=baseline * excess / sum(supplied.values()),
        )

    def _subtracted_twice(self, own: Activity, other: Activity) -> Iterator[CheckProblem]:
        """Find a series that both subtract: by its meter's serial number, or by equal figures."""
        pairs = product(self._series(own, _USED).items(), self._series(other, _USED).items())
        for (key, ours), (their_key, theirs) in pairs:
            if key.parameter != their_key.parameter:
                continue
            equal = sorted(
                month for month in ours if ours[month] and ours[month] == theirs.get(month)
            )
            if shared := self._serials(own, key) & self._serials(other, their_key):
                message = _(
                    "The meter {serial} measures {series} here and in {other}, so its consumption "
                    "is subtracted twice. Keep it in one, or say how it is divided."
                )
            elif len(equal) >= _FEWEST_EQUAL_MONTHS:
                message = _(
                    "{series} has the same figures here and in {other}, in {months}. If they come "
                    "from one meter or one bill, they are subtracted twice. Keep them in one."
                )
            else:
                continue
            label = series_label(own.methodology, *key)
            serial, name = same(", ".join(sorted(shared))), same(other.name)
            yield CheckProblem(
                code="subtracted_twice",
                message=words(
                    message, serial=serial, series=label, other=name, months=months(equal)
                ),
                url=self._grid_url(own),
                activity_id=own.pk,
                places=tuple(map(key.cell, equal or sorted(ours))),
                about=f"{other.pk} {their_key.item}",
                figures={month: plain(ours[month]) for month in equal},
                tonnes=ZERO,  # it lowers the claim
            )

    def _serials(self, activity: Activity, key: SeriesKey) -> set[str]:
        """Return the serial numbers of a series' meters in this period, without their spacing."""
        days = activity.days_in(self.period.span)
        return {
            "".join(filter(str.isalnum, meter.serial)).upper()
            for meter in self.meters[activity.pk]
            if (meter.parameter, meter.item) == key
            and (serving := in_service(meter, days)).start <= serving.end
        } - {""}

    def _credited_twice(self, own: Activity, entered: Activity) -> Iterator[CheckProblem]:
        if entered.runs_in(own.days_in(self.period.span)) and self._total(entered, "BE"):
            message = _(
                "{other} also credits electricity under {code}, with entered figures. If it is the "
                "same electricity, end that activity on the day before this one begins."
            )
            yield CheckProblem(
                code="electricity_credited_twice",
                message=words(message, other=same(entered.name), code=electricity.CODE),
                url=reverse("editions:dates", args=[entered.pk]),
                activity_id=own.pk,
                about=str(entered.pk),
            )

    def _total(self, activity: Activity, name: str) -> Decimal:
        return sum((year[name] or ZERO for year in self.figures[activity].years.values()), ZERO)

    def _grid_url(self, activity: Activity) -> str:
        return reverse("grid:activity", args=[self.period.pk, activity.pk])
