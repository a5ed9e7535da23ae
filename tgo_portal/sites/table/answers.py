"""Reading one cell of the table: a choice, a list of sources, or a fixed value."""

from collections.abc import Mapping
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from methodologies.engine.numbers import plain, shorten
from methodologies.engine.parameters import Parameter
from methodologies.engine.requirements import Series
from methodologies.engine.text import Text
from tgo_portal.core.formats import say
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.imports.reader.cells.values import fold
from tgo_portal.projects.forms import answers
from tgo_portal.projects.forms.value_fields import QuantityField
from tgo_portal.projects.setup import Setup, SetupValue

_YES, _NO = ("yes", "y", "ใช่", "มี"), ("no", "n", "none", "ไม่ใช่", "ไม่มี", "ไม่")
_DEFAULT = ("default", "ค่าตั้งต้น")


def choice_in(text: str, choices: Mapping[str, Text]) -> str:
    if (key := _key_of(text, choices)) is None:
        message = _("“%(typed)s” is not one of: %(choices)s.")
        listed = "; ".join(map(say, choices.values()))
        raise ValidationError(message % {"typed": shorten(text), "choices": listed})
    return key


def says_no(text: str) -> bool:
    return fold(text) in _NO


def items_in(text: str, parameter: Parameter, published: PublishedFactors) -> list[str]:
    """Return the items of a source that the cell lists. "" is its one unnamed item."""
    if says_no(text):
        return []
    if fold(text) in _YES:
        if answers.is_named(parameter):
            raise ValidationError(_("Name each one, with semicolons between them."))
        return [""]
    if not (parameter.per or parameter.splits):
        raise ValidationError(_("Write Yes or No."))
    known = answers.known_items(parameter, published)
    names = answers.names_in(text.replace(";", "\n"))
    if all(_key_of(part, known) for part in text.split(",")):
        names = text.split(",")
    return list(dict.fromkeys(_item(name, parameter, known) for name in names))


def value_in(
    text: str, unit: str, series: Series, setup: Setup, published: PublishedFactors
) -> SetupValue | None:
    """Read a value, in the heading's unit if it has none. None gives up the site's own."""
    parameter = series.parameter
    if fold(text) in _DEFAULT:
        return None
    if parameter.choices:
        return SetupValue(*series.key, value=choice_in(text, parameter.choices))
    picks = {pick.key: pick.label for pick in parameter.picks}
    if parameter.library and parameter.library.chosen:
        picks |= published.items(parameter.library.series)
    if any(map(str.isalpha, text)) and (pick := _key_of(text, picks)):
        return SetupValue(*series.key, pick=pick)
    written = f"{text} {unit}" if text[-1].isdigit() and not any(map(str.isalpha, text)) else text
    number: Decimal = QuantityField(series, setup.unit(series)).clean(written)
    return SetupValue(*series.key, value=plain(number))


def _item(name: str, parameter: Parameter, known: Mapping[str, Text]) -> str:
    if parameter.per and parameter.per.closed:
        return choice_in(name, known)
    if not answers.is_acceptable_name(name):
        message = _("“%(name)s”: a name has at most 80 characters, and no [, ] or |.")
        raise ValidationError(message % {"name": name[:90]})
    return _key_of(name, known) or name


def _key_of(text: str, labels: Mapping[str, Text]) -> str | None:
    """Find the one key that the text names, by itself or by its label in either language."""
    if text in labels:
        return text
    keys = [key for key, label in labels.items() if fold(text) in map(fold, (key, *label))]
    return keys[0] if len(keys) == 1 else None
