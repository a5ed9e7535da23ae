"""Reading and writing decimal numbers."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal

from .faults import Invalid
from .text import Text

# Emin lets a long decay underflow to 0 rather than print as thousands of zeros.
ARITHMETIC = Context(prec=28, Emin=-99, Emax=999)
ZERO = Decimal(0)

_DISPLAY = Context(prec=1100, rounding=ROUND_HALF_UP)
_NUMBER = re.compile(r"[+-]?(\d{1,60}(\.\d{0,60})?|\.\d{1,60})([eE][+-]?\d{1,4})?")
_LARGEST = Decimal("1e15")
_SMALLEST = Decimal("1e-30")
_RESIDUE = Decimal("1e-20")  # a few units in the 28th digit of a million tonnes

NOT_A_NUMBER = Text("“{value}” is not a number.", "“{value}” ไม่ใช่ตัวเลข")
NEGATIVE = Text("{value} is negative.", "{value} เป็นค่าติดลบ")
OUT_OF_RANGE = Text(
    "{value} is too large or too small to be a real figure.",
    "{value} มากหรือน้อยเกินกว่าจะเป็นค่าจริง",
)


def read_number(raw: object, *, signed: bool = False) -> Decimal:
    """Read a plain, finite decimal, which may be negative only if it is `signed`."""
    written = _as_written(raw).strip()
    if not _NUMBER.fullmatch(written):
        raise Invalid("not_a_number", NOT_A_NUMBER.format(value=shorten(written)))
    number = Decimal(written)
    if not number:
        return ZERO
    if number < 0 and not signed:
        raise Invalid("negative", NEGATIVE.format(value=written))
    if not _SMALLEST <= number.copy_abs() < _LARGEST:
        raise Invalid("out_of_range", OUT_OF_RANGE.format(value=written))
    return number


def check_size(number: Decimal) -> None:
    """Refuse a worked-out figure that would be too large to type."""
    if number >= _LARGEST:
        raise Invalid("out_of_range", OUT_OF_RANGE.format(value=readable(number)))


def without_residue(tonnes: Decimal) -> Decimal:
    """Restore a whole number that a recurring division left as 6929.99…97, losing a credit."""
    whole = Decimal(round(tonnes))
    return whole if abs(tonnes - whole) < _RESIDUE else tonnes


def shorten(raw: object) -> str:
    """Make any input fit to quote in a one-line message."""
    written = _as_written(raw)[:61]
    if not written.isprintable():
        written = "".join(c if c.isprintable() else " " for c in written)
    return written if len(written) <= 60 else written[:60] + "…"


def plain(number: Decimal) -> str:
    """Write every digit, with no exponent, separator or trailing zero."""
    return _trim(format(number, "f"))


def fixed(number: Decimal, places: int = 2) -> str:
    """Write a number rounded half up, with thousands separators: 28,344.90."""
    rounded = number.quantize(Decimal(1).scaleb(-places), context=_DISPLAY)
    return format(rounded or rounded.copy_abs(), ",f")


def readable(number: Decimal) -> str:
    """Write enough digits to redo a sum by hand: six places, and more for a small number."""
    return _trim(fixed(number, max(6, 5 - number.adjusted()) if number else 0))


def brief(number: Decimal) -> str:
    """Write a worked-out figure to six significant digits, and to at least two places."""
    return _trim(fixed(number, brief_places(number)))


def brief_places(number: Decimal) -> int:
    """Count the places that `brief` writes. A figure with up to three keeps them all."""
    places = len(plain(number).partition(".")[2])
    return places if places <= 3 else min(places, max(2, 5 - number.adjusted()))


def exact(number: Decimal) -> str:
    """Write every digit, with thousands separators."""
    return _trim(format(number, ",f"))


def _as_written(raw: object) -> str:
    """Return the input as text. A list or an object is elided, as it may be nested too deeply."""
    if isinstance(raw, (list, dict)):
        return "[…]" if isinstance(raw, list) else "{…}"
    return str(raw)


def _trim(written: str) -> str:
    trimmed = written.rstrip("0").rstrip(".") if "." in written else written
    return "0" if trimmed == "-0" else trimmed
