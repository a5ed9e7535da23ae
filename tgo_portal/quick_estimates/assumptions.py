"""Everything that a quick estimate rests on and the user did not say, each with its origin."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.trace import Origin, Step
from methodologies.engine.typeset import Typesetter
from tgo_portal.core import formats
from tgo_portal.core.formats import say

from .design import ActivityDesign


class AssumptionLine(NamedTuple):
    label: str
    value: str
    basis: str
    unconfirmed: bool = False


def assumptions_by_origin(design: ActivityDesign) -> dict[str, list[AssumptionLine]]:
    used = [step for step in design.result.steps.values() if step.used]
    defaults = [_of_step(design, step) for step in used if step.origin is Origin.DEFAULT]
    factors = [_of_step(design, step) for step in used if step.origin is Origin.LIBRARY]
    groups = {
        _("Ours, not TGO's"): [*_our_choices(design), *_our_figures(design), *_our_rules(design)],
        _("The methodology's defaults"): defaults,
        _("From the factor library"): list(dict.fromkeys(factors)),
    }
    return {origin: lines for origin, lines in groups.items() if lines}


def _our_choices(design: ActivityDesign) -> Iterator[AssumptionLine]:
    for name, choice, label, choice_label in design.result.options:
        assumed = design.methodology.assumptions.get(name)
        if assumed and assumed.value == choice:
            yield AssumptionLine(say(label), say(choice_label), say(assumed.reason))
        elif choice == design.methodology.options[name].default:
            yield AssumptionLine(say(label), say(choice_label), _("The portal's usual choice."))


def _our_figures(design: ActivityDesign) -> Iterator[AssumptionLine]:
    for question in filter(design.is_assumed, design.asked):
        assumed = design.methodology.assumptions[question.series.parameter.name]
        value = formats.amount(assumed.value, design.setup.unit(question.series))
        if question.series.parameter.counts_days:
            value = " ".join([assumed.value, _("days a year")])
        yield AssumptionLine(say(question.label), value, say(assumed.reason))


def _our_rules(design: ActivityDesign) -> Iterator[AssumptionLine]:
    for question in design.asked:
        key = question.series.key
        if design.rate(question) == "day" and key in design.quantities:
            figure, unit = design.quantities[key], design.setup.unit(question.series)
            value = formats.amount(formats.measured(figure), unit)
            yield AssumptionLine(say(question.label), value, _("Your daily figure, on 365 days."))
    if absent := design.setup.absent:
        yield AssumptionLine(_("Left empty, so not counted"), "", "; ".join(map(say, absent)))
    yield AssumptionLine(
        _("Crediting period"),
        formats.span(design.period),
        _("Standard T-VER's seven years, with the same quantities in each."),
    )


def _of_step(design: ActivityDesign, step: Step) -> AssumptionLine:
    result = design.result
    quantity = result.quantities[step.name]
    label = (
        quantity.label.at(quantity.word(step.item))
        if step.item in quantity.words
        else quantity.label
    )
    figure = Typesetter(result.steps, result.quantities, formats.language()).value(step)
    parts = [quantity.clause, say(quantity.data_source)]
    if step.origin is Origin.LIBRARY:
        parts = [formats.slot(step.slot), say(step.source)]
    basis = " · ".join(filter(None, parts))
    return AssumptionLine(say(label), formats.amount(figure, step.unit), basis, step.unconfirmed)
