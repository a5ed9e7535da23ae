"""Warnings about choices in the set-up that decide the credit and have no evidence."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from methodologies import calculate
from methodologies.engine.cells import Cell, SeriesKey
from methodologies.engine.numbers import ZERO, plain
from tgo_portal.calculation.dossier.records import ActivityRecord
from tgo_portal.core import formats
from tgo_portal.evidence.choices import SetupChoice, choices_of
from tgo_portal.evidence.labels import CONDITION

from .activities import CheckedActivity
from .problems import CheckProblem, words


def find(checked: CheckedActivity) -> Iterator[CheckProblem]:
    """Warn once of the conditions, the options and the fixed values, and of each overriding one."""
    methodology = checked.activity.methodology
    conditions, options, values, overriding = [], [], [], defaultdict(list)
    for choice in _without_evidence(checked):
        parameter = methodology.parameters.get(choice.cell.parameter)
        if choice.cell.parameter == CONDITION:
            conditions.append(choice)
        elif parameter is None or parameter.choices:
            options.append(choice)
        elif (parameter.default or parameter.library) and choice.is_number:
            overriding[choice.cell.series].append(choice)
        else:
            values.append(choice)
    if conditions:
        yield _of_conditions(checked, conditions)
    if options:
        yield replace(_of_some(checked, options), tonnes=_largest_loss(checked, options))
    if values:
        yield _of_some(checked, values)
    for series, own in overriding.items():
        yield _of_overriding(checked, series, own)


def _without_evidence(checked: CheckedActivity) -> list[SetupChoice]:
    supported = checked.record.cells_with_a_source
    choices = choices_of(checked.activity, checked.span)
    return [choice for choice in choices if not choice.is_default and choice.cell not in supported]


def _of_conditions(checked: CheckedActivity, choices: Sequence[SetupChoice]) -> CheckProblem:
    message = _("Eligibility conditions with no evidence: {count} of {total}.")
    total = len(checked.activity.methodology.conditions)
    said = words(message, count=len(choices), total=total)
    return replace(_of_some(checked, choices), message=said, places=(), about="conditions")


def _of_some(checked: CheckedActivity, choices: Sequence[SetupChoice]) -> CheckProblem:
    named = formats.written_in_both(
        lambda: "; ".join(f"{formats.say(c.label)}: {formats.say(c.answer)}" for c in choices)
    )
    message = _("No evidence supports these choices as they now stand. {choices}.")
    return CheckProblem(
        code="choice_without_evidence",
        message=words(message, choices=named),
        url=reverse("evidence:value", args=[checked.activity.pk]),
        activity_id=checked.activity.pk,
        places=tuple(choice.cell for choice in choices),
        figures={choice.cell.key: choice.figure for choice in choices},
    )


def _of_overriding(
    checked: CheckedActivity, series: SeriesKey, choices: Sequence[SetupChoice]
) -> CheckProblem:
    parameter = checked.activity.methodology.parameters[series.parameter]
    if parameter.default is None or parameter.determined:
        message = _("{series} is the project's own value, and has no evidence.")
    else:
        message = _("{series} replaces the methodology's default, and has no evidence.")
    cells = tuple(choice.cell for choice in choices)
    return CheckProblem(
        code="no_evidence",
        message=words(message, series=checked.label(*series)),
        url=reverse("evidence:value", args=[checked.activity.pk], query=series._asdict()),
        activity_id=checked.activity.pk,
        places=cells,
        figures={v.slot: v.value for v in checked.activity.setup.values if v.cell in cells},
    )


def _largest_loss(checked: CheckedActivity, choices: Sequence[SetupChoice]) -> Decimal | None:
    """Return the most that ER falls if one of these is answered otherwise.

    An answer that needs figures which the project does not have puts the whole ER at stake.
    """
    reduction = checked.record.result.total["ER"]
    if reduction is None or checked.record.result.faults:
        return reduction
    case, losses = _without_logs(checked.record), [ZERO]
    for choice in choices:
        for other in _other_cases(checked, case, choice):
            result = calculate(other, provisional=True, stakes=False)
            total = None if result.faults else result.total["ER"]
            losses.append(reduction - (total or ZERO))
    return max(losses)


def _other_cases(
    checked: CheckedActivity, case: dict[str, Any], choice: SetupChoice
) -> Iterator[dict[str, Any]]:
    methodology, name = checked.activity.methodology, choice.cell.parameter
    answers = (methodology.options.get(name) or methodology.parameters[name]).choices
    for answer in answers.keys() - {choice.figure}:
        if name in methodology.options:
            yield case | {"options": case["options"] | {name: answer}}
        else:
            values = [
                value | {"value": answer} if Cell.of_value(value) == choice.cell else value
                for value in case["values"]
            ]
            yield case | {"values": values}


def _without_logs(record: ActivityRecord) -> dict[str, Any]:
    """Put the months that the logs gave in their place, so that no row is read again."""
    derived = [
        step.cell.as_value() | {"value": plain(step.value), "unit": step.unit}
        for step in record.result.steps.values()
        if step.from_log and isinstance(step.value, Decimal)
    ]
    return record.case | {"values": [*record.case["values"], *derived], "logs": []}
