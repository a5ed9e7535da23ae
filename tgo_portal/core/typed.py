"""Numbers and dates as people type them."""

import re
import unicodedata
from datetime import date
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.utils.dates import MONTHS, MONTHS_3
from django.utils.translation import gettext as _

from methodologies.engine.faults import Invalid
from methodologies.engine.given_values import FIRST_BUDDHIST_YEAR
from methodologies.engine.numbers import NOT_A_NUMBER, read_number, shorten
from methodologies.engine.text import BUDDHIST_ERA_OFFSET

from .formats import in_both_languages, say

_DIGITS = str.maketrans("๐๑๒๓๔๕๖๗๘๙−\u00a0\u202f", "0123456789-  ")
_FIGURE = re.compile(r"([+-]?[0-9.,][0-9., ]*(?:[eE][+-]?[0-9]+)?)(.*)", re.DOTALL)
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}([, ])[0-9]{3}(\1[0-9]{3})*(\.[0-9]*)?")
_DAY_FIRST = re.compile(r"(?P<d>\d{1,2})[/.-](?P<m>\d{1,2})[/.-](?P<y>\d{4})")
_ISO = re.compile(r"(?P<y>\d{4})-(?P<m>\d{1,2})-(?P<d>\d{1,2})")


def quantity(typed: str) -> tuple[Decimal, str]:
    """Read a number and the unit after it, as in "1,234.5 MWh", or raise Invalid."""
    typed = typed.translate(_DIGITS).strip()
    found = _FIGURE.fullmatch(typed)
    digits, unit = (found[1].strip(), found[2].strip()) if found else (typed, "")
    # A comma is only ever a thousands separator, so "1,5" is refused rather than read as 15.
    if _GROUPED.fullmatch(digits):
        digits = digits.replace(",", "").replace(" ", "")
    try:
        return read_number(digits), unit
    except Invalid as problem:
        if problem.code == "not_a_number":  # quote all that was typed, not only its digits
            raise Invalid(problem.code, NOT_A_NUMBER.format(value=shorten(typed))) from None
        raise


def number(typed: str) -> Decimal:
    try:
        value, unit = quantity(typed)
        return read_number(typed) if unit else value
    except Invalid as problem:
        raise refusal(problem) from None


def refusal(problem: Invalid) -> ValidationError:
    return ValidationError(say(problem.message), code=problem.code)


def gregorian(year: int) -> int:
    return year - BUDDHIST_ERA_OFFSET if year >= FIRST_BUDDHIST_YEAR else year


def day(typed: str) -> date:
    """Read a date, day first or ISO, in either era. The month may be named as the pages name it."""
    typed = unicodedata.normalize("NFKC", typed).strip()
    found = _DAY_FIRST.fullmatch(_month_in_figures(typed)) or _ISO.fullmatch(typed)
    try:
        if found and 1900 <= (year := gregorian(int(found["y"]))) < 2200:
            return date(year, int(found["m"]), int(found["d"]))
    except ValueError:
        pass
    message = _("“%(typed)s” is not a date. Write day/month/year, such as 31/01/2024.")
    raise ValidationError(message % {"typed": shorten(typed)}, code="bad_date")


def _month_in_figures(typed: str) -> str:
    for number, names in MONTHS.items():
        for name in (*in_both_languages(names), *in_both_languages(MONTHS_3[number])):
            typed = re.sub(rf"\s*{re.escape(name)}\s*", f"/{number}/", typed, flags=re.IGNORECASE)
    return typed
