"""Working out how much of an activity's set-up holds in another edition. Nothing here is saved."""

from dataclasses import replace
from datetime import date

from methodologies import catalogue
from methodologies.engine.methodology import Methodology
from methodologies.engine.parameters import Parameter
from methodologies.engine.text import Text
from methodologies.logs import METHODS
from tgo_portal.projects.models import Activity
from tgo_portal.projects.setup import EVERY_DAY, SetupValue


def editions_for(activity: Activity) -> list[Methodology]:
    """List the editions that the activity may move to: its own, and any later one."""
    same_code = (one for one in catalogue.editions() if one.code == activity.code)
    return [one for one in same_code if one.version >= activity.version]


def common_parameters(old: Methodology, new: Methodology) -> set[str]:
    """Name the parameters whose stored figures mean the same in both editions."""
    names = old.parameters.keys() & new.parameters.keys()
    return {name for name in names if _shape(old.parameters[name]) == _shape(new.parameters[name])}


def successor_of(activity: Activity, edition: Methodology, first_day: date) -> Activity:
    """Return the unsaved activity that continues this one, with its fixed values in its `setup`.

    A condition that the edition has reworded must be confirmed again.
    """
    old, kept = activity.methodology, common_parameters(activity.methodology, edition)
    new = activity.similar()
    new.name, new.site, new.coordinates = activity.name, activity.site, activity.coordinates
    new.version, new.original_id = edition.version, activity.original_id or activity.pk
    new.first_day, new.last_day = first_day, activity.last_day
    new.conditions = [
        key for key in activity.conditions if edition.conditions.get(key) == old.conditions[key]
    ]
    new.blocks = [block.key for block in edition.blocks if block.key in activity.blocks]
    new.options = _offered_options(activity, edition)
    new.sources = [[name, item] for name, item in activity.sources if name in kept]
    new.methods = [
        [name, item, method]
        for name, item, method in activity.methods
        if name in kept and method_fits(method, edition.parameters[name])
    ]
    values = (one for one in activity.setup.values if one.parameter in kept)
    usable = tuple(one for one in values if _is_offered(one, edition.parameters[one.parameter]))
    new.setup = replace(new.setup, values=usable)
    return new


def left_behind(old: Activity, new: Activity) -> list[Text]:
    """Name what the old set-up states and the new one could not take over."""
    definition = old.methodology
    series = [
        *(source for source in old.setup.sources if source not in new.setup.sources),
        *(key for key in old.setup.methods if key not in new.setup.methods),
        *(value.series for value in old.setup.values if value not in new.setup.values),
    ]
    named = [definition.parameters[name].in_words(item) for name, item in series]
    options = [definition.options[name].label for name in old.options if name not in new.options]
    return list(dict.fromkeys([*options, *named]))


def method_fits(method: str, parameter: Parameter) -> bool:
    return method == EVERY_DAY or METHODS[method].fits(parameter)


def _offered_options(activity: Activity, edition: Methodology) -> dict[str, str]:
    return {
        name: choice
        for name, choice in activity.options.items()
        if name in edition.options and choice in edition.options[name].choices
    }


def _shape(parameter: Parameter) -> tuple[object, ...]:
    return parameter.kind, parameter.unit, parameter.per is None, bool(parameter.choices)


def _is_offered(value: SetupValue, parameter: Parameter) -> bool:
    """Whether the edition still has this choice or table's row, or lets a project state one."""
    if parameter.choices:
        return value.value in parameter.choices
    if parameter.library:
        return parameter.library.own != "never"
    return bool(value.value) or any(pick.key == value.pick for pick in parameter.picks)
