"""Each methodology's reference page, generated from its definition."""

from decimal import Decimal
from typing import NamedTuple

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from methodologies import catalogue
from methodologies.engine.equations import Equation
from methodologies.engine.methodology import Methodology
from methodologies.engine.outline import Outliner
from methodologies.engine.parameters import ByItem, ByOption, Option, Parameter
from methodologies.engine.quantities import describe
from methodologies.engine.usual import NoUsualRange, Usual
from tgo_portal.core import formats
from tgo_portal.core.equations import equation_html
from tgo_portal.core.formats import say


class ShownEquation(NamedTuple):
    equation: Equation
    symbol: str
    lines: list[SafeString]
    applies: SafeString | None


class ShownParameter(NamedTuple):
    parameter: Parameter
    symbol: str
    defaults: list[str]
    usual: list[str]  # its usual ranges, in words


def newest_editions() -> list[Methodology]:
    return list({edition.code: edition for edition in catalogue.editions()}.values())


def newest(code: str, version: str | None = None) -> Methodology:
    for edition in reversed(catalogue.editions()):
        if edition.code == code and version in (None, edition.version):
            return edition
    raise Http404


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    return render(request, "projects/methodologies.html", {"methodologies": newest_editions()})


@require_safe
def methodology(request: HttpRequest, code: str) -> HttpResponse:
    edition = newest(code, request.GET.get("version"))
    outliner = Outliner(edition, formats.language())
    blocks = [
        (
            block,
            [member for member in block.members if isinstance(member, Option)],
            [_parameter(member) for member in block.members if isinstance(member, Parameter)],
        )
        for block in edition.blocks
    ]
    equations = [_equation(outliner, equation) for equation in edition.equations.values()]
    context = {"methodology": edition, "equations": equations, "blocks": blocks}
    return render(request, "projects/methodology.html", context)


def _equation(outliner: Outliner, equation: Equation) -> ShownEquation:
    lines = [equation_html(line, lambda name: f"#{name}") for line in outliner.lines(equation)]
    applies = equation.applies
    condition = None if applies is None else equation_html(outliner.tokens(applies))
    return ShownEquation(equation, describe(equation).symbol, lines, condition)


def _parameter(parameter: Parameter) -> ShownParameter:
    match parameter.default:
        case ByOption(option, values):
            defaults = [f"{say(option.choices[key])}: {value}" for key, value in values.items()]
        case ByItem(values):
            defaults = [f"{say(parameter.item_label(k))}: {value}" for k, value in values.items()]
        case str(word) if parameter.choices:
            defaults = [say(parameter.choices[word])]
        case str(number):
            defaults = [formats.exact(Decimal(number))]
        case _:
            defaults = []
    return ShownParameter(parameter, describe(parameter).symbol, defaults, _usual(parameter.usual))


def _usual(usual: Usual | NoUsualRange | None) -> list[str]:
    if not isinstance(usual, Usual):
        return []
    if usual.by_unit:
        return [f"{_between(*ends)} {formats.unit(unit)}" for unit, ends in usual.by_unit.items()]
    ends = _between(usual.low, usual.high)
    if usual.of_default:
        return [_("%(range)s times the default") % {"range": ends}]
    zero = {"always": [_("or 0")], "named_items": [_("or 0 for a named supplier")]}
    return [ends, *zero.get(usual.zero, [])]


def _between(low: str, high: str) -> str:
    return f"{formats.exact(Decimal(low))} – {formats.exact(Decimal(high))}"
