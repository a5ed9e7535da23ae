"""Registration and serial numbers, written so that two spellings of one number are equal."""

import re
import unicodedata

# What people write before a number, as in “T-VER No. 123” and “S/N 4471”.
_BEFORE_A_REGISTRATION = re.compile(r"^(?:(?:standard|premium)?tver|reg|no|ทะเบียน|เลขที่)+")
_BEFORE_A_SERIAL = re.compile(r"^(?:serial|number|sn|no|หมายเลข|เลขที่|เครื่อง)+")
_COUNTING = "1234567890123456789"


def with_arabic_digits(text: str) -> str:
    return re.sub(r"\d", lambda digit: str(int(digit[0])), text)


def registration_spellings(written: str) -> set[str]:
    """Return the forms under which a registration is compared. “Pending” or “000” has none."""
    if not _digits(written).strip("0"):
        return set()
    return _spellings(written, _BEFORE_A_REGISTRATION)


def serial_spellings(written: str) -> set[str]:
    """Return the forms under which a serial is compared. “N/A”, “M-01” or “12345” has none."""
    body = _BEFORE_A_SERIAL.sub("", letters_and_digits(written))
    digits = _digits(body)
    number, letters = digits.lstrip("0"), len(body) - len(digits)
    if len(number) < 2:  # a site's own numbering, unless it is as long as a maker's
        is_serial = bool(number) and len(digits) >= 4 and letters >= 3
    else:
        is_filler = len(set(number)) == 1 or _COUNTING.startswith(number) or len(number) < 4
        is_serial = not is_filler or any(character.isalpha() for character in written)
    return _spellings(written, _BEFORE_A_SERIAL) if is_serial else set()


def letters_and_digits(written: str) -> str:
    return "".join(_parts(written))


def _spellings(written: str, prefix: re.Pattern[str]) -> set[str]:
    """Run the parts together, once as they are and once without their leading zeros."""
    parts = _parts(written)
    unpadded = (part.lstrip("0") + "-" if part.isdecimal() else part for part in parts)
    return {prefix.sub("", "".join(form)) for form in (parts, unpadded)}


def _parts(written: str) -> list[str]:
    """Split into runs of digits and of letters. Thai vowels and tone marks count as letters."""
    plain = with_arabic_digits(unicodedata.normalize("NFKC", written)).casefold()
    return re.findall(r"[0-9]+|[a-z\u0e01-\u0e4e]+", plain)


def _digits(written: str) -> str:
    return "".join(part for part in _parts(written) if part.isdecimal())
