"""Asking how each series is measured, in the words that a site would use."""

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from methodologies.engine.cells import SeriesKey
from methodologies.engine.requirements import Series
from methodologies.logs import METHODS, usual_methods_for
from tgo_portal.core.formats import say
from tgo_portal.projects.setup import EVERY_DAY, Setup

MONTHLY = "monthly"


def field_name(key: SeriesKey) -> str:
    return f"method:{key.parameter}|{key.item}"


def series_to_ask_about(setup: Setup) -> list[Series]:
    monthly = (series for series in setup.declared_series.values() if series.parameter.monthly)
    return [series for series in monthly if not setup.is_given_by_herd_log(series)]


def method_field(setup: Setup, series: Series) -> forms.ChoiceField:
    parameter, item = series
    label = say(parameter.label.at(parameter.item_label(item)))
    return forms.ChoiceField(label=label, choices=list(_choices(setup, series).items()))


def read_methods(data: QueryDict, setup: Setup) -> dict[SeriesKey, str]:
    """Return the posted methods. A series that the post does not mention keeps its own.

    So does one that is no longer declared, which gets its log back if it is declared again.
    """
    methods = dict(setup.methods)
    for key, series in setup.declared_series.items():
        chosen = data.get(field_name(key))
        if chosen in _choices(setup, series):
            methods[key] = str(chosen)
    return {key: method for key, method in methods.items() if method != MONTHLY}


def _choices(setup: Setup, series: Series) -> dict[str, str]:
    parameter = series.parameter
    choices = {MONTHLY: _("We have a monthly figure")}
    if any(other.mean_over_days is parameter for other in setup.methodology.parameters.values()):
        choices[EVERY_DAY] = _("They are in the pens every day")
    methods = list(usual_methods_for(parameter))
    if (current := setup.log_methods.get(series.key)) is not None:
        methods.append(METHODS[current])  # an import may have chosen one that is not usual
    return choices | {method.key: say(method.sentence_for(parameter)) for method in methods}
