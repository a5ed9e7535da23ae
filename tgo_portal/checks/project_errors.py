"""Errors where an activity's set-up contradicts the project's own record."""

from collections.abc import Iterator
from decimal import Decimal

from django.utils.translation import gettext_lazy as _

from methodologies.engine.cells import Cell
from methodologies.engine.period import Period
from methodologies.engine.text import Text
from tgo_portal.core import formats
from tgo_portal.projects.models import Project
from tgo_portal.projects.project_facts import options_from, values_from

from .activities import CheckedActivity
from .problems import CheckProblem, spans, words

_ROUNDING = Decimal("0.05")  # of a year


def find(checked: CheckedActivity) -> Iterator[CheckProblem]:
    yield from _other_size(checked)
    yield from _other_length(checked)
    yield from _still_the_first(checked)


def _other_size(checked: CheckedActivity) -> Iterator[CheckProblem]:
    project = checked.period.project
    settled = options_from(project, checked.activity.methodology)
    for option in checked.record.result.options:
        if option.choice != settled.get(option.name, option.choice):
            said = words(
                _(
                    "“{option}” is “{choice}” in the set-up, but the project's details say "
                    "“{size}”. Correct whichever is wrong."
                ),
                option=option.label,
                choice=option.choice_label,
                size=formats.in_both_languages(Project.Size(project.size).label),
            )
            yield _error(checked, option.name, said)


def _other_length(checked: CheckedActivity) -> Iterator[CheckProblem]:
    activity = checked.activity
    settled = values_from(checked.period.project, activity.methodology)
    for step in checked.record.result.steps.values() if settled else ():
        is_given = step.name in settled and step.used and step.term is None
        if not (is_given and isinstance(step.value, Decimal)):
            continue
        if abs(step.value - settled[step.name]) > _ROUNDING:
            said = words(
                _(
                    "{series} is {value} years in the set-up, but the project's first crediting "
                    "period lasts {years}. Correct it, or add the earlier crediting period to the "
                    "project's details."
                ),
                series=checked.label(step.name),
                value=formats.exact(step.value),
                years=formats.exact(settled[step.name]),
            )
            yield _error(checked, step.name, said)


def _still_the_first(checked: CheckedActivity) -> Iterator[CheckProblem]:
    later = checked.activity.methodology.project_facts.is_after_first_crediting
    if later is None:
        return
    for option in checked.record.result.options:
        if option.name == later.selector.name and option.choice in later.choices:
            first = checked.period.project.crediting_periods.earliest("start")
            if checked.period.crediting_period_id == first.pk:
                said = words(
                    _(
                        "“{option}” is “{choice}” in the set-up, but this period lies in the "
                        "project's first crediting period, {span}. Correct it, or add the earlier "
                        "crediting period to the project's details."
                    ),
                    option=option.label,
                    choice=option.choice_label,
                    span=spans([Period(first.start, first.end)]),
                )
                yield _error(checked, option.name, said)


def _error(checked: CheckedActivity, name: str, message: Text) -> CheckProblem:
    return CheckProblem(
        code="contradicts_project",
        message=message,
        url=checked.url_of(Cell(name)),
        activity_id=checked.record.id,
    )
