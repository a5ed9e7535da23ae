"""A period's outlying sites, kept in the cache until one of its sites changes."""

from collections import defaultdict
from decimal import Decimal

from django.core.cache import cache
from django.utils.translation import gettext as _

from methodologies import catalogue
from methodologies.engine.cells import SeriesKey, Slot
from methodologies.engine.methodology import Methodology
from tgo_portal.calculation.totals.period_cache import period_stamps
from tgo_portal.core import formats
from tgo_portal.core.formats import say
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity

from .peers import Monthly, Outlier, find_outliers

_A_WEEK = 7 * 24 * 3600


def outliers_in(period: MonitoringPeriod) -> dict[int, list[Outlier]]:
    key, stamp = f"outliers:{period.pk}", period_stamps([period])[period.pk]
    found: dict[int, list[Outlier]]
    kept_stamp, found = cache.get(key, (None, {}))
    if kept_stamp != stamp:
        found = _find(period)
        cache.set(key, (stamp, found), _A_WEEK)
    return found


def in_words(outlier: Outlier, methodology: Methodology) -> str:
    amount, size = (
        methodology.parameters[name] for name in (outlier.series.parameter, outlier.size)
    )
    is_herd = size.mean_over_days is not None
    if is_herd:
        message = _(
            "%(amount)s: %(ratio)s %(unit)s a head a month. "
            "The median of %(peers)s sites is %(median)s."
        )
    else:
        message = _(
            "%(amount)s: %(ratio)s %(unit)s for each %(size_unit)s of “%(size)s”. "
            "The median of %(peers)s sites is %(median)s."
        )
    return message % {
        "amount": say(amount.label.at(amount.item_label(outlier.series.item))),
        "ratio": _three_figures(outlier.ratio),
        "median": _three_figures(outlier.median),
        "unit": formats.unit(outlier.unit),
        "size": say(size.label),
        "size_unit": formats.unit(size.unit),
        "peers": outlier.peers,
    }


def _three_figures(ratio: float) -> str:
    return formats.exact(Decimal(f"{ratio:.3g}"))


def _find(period: MonitoringPeriod) -> dict[int, list[Outlier]]:
    sites = period.activities.in_bulk()
    Activity.load_setups(sites.values())
    readings: dict[int, dict[tuple[SeriesKey, str], Monthly]] = {
        pk: defaultdict(dict) for pk in sites
    }
    rows = period.readings.values_list("activity", "parameter", "item", "unit", "slot", "value")
    for pk, name, item, unit, slot, value in rows.filter(activity__in=sites):
        key = SeriesKey(name, item)
        if key in sites[pk].setup.declared_series:
            readings[pk][key, unit][Slot(slot)] = float(value)
    found: dict[int, list[Outlier]] = {}
    for edition in {(site.code, site.version) for site in sites.values()}:
        peers = {
            pk: readings[pk] for pk, site in sites.items() if (site.code, site.version) == edition
        }
        found |= find_outliers(catalogue.find(*edition), peers)
    return found
