"""What one of Excel's number formats does: show a date, a percentage, thousands or a unit."""

import re
from functools import lru_cache

# Those that a workbook names only by number. From 59 on they are Thai Excel's.
BUILT_IN = {
    1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%", 11: "0.00E+00",
    14: "d/m/yyyy", 15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy", 18: "h:mm AM/PM",
    19: "h:mm:ss AM/PM", 20: "h:mm", 21: "h:mm:ss", 22: "d/m/yyyy h:mm",
    37: "#,##0", 38: "#,##0", 39: "#,##0.00", 40: "#,##0.00", 41: "#,##0", 43: "#,##0.00",
    45: "mm:ss", 46: "[h]:mm:ss", 59: "0", 60: "0.00", 61: "#,##0", 62: "#,##0.00",
    67: "0%", 68: "0.00%", 71: "d/m/bbbb", 72: "[$-41E]d-mmm-bb", 73: "[$-41E]d-mmm",
    74: "[$-41E]mmm-bb", 75: "h:mm", 76: "h:mm:ss", 77: "d/m/bbbb h:mm", 81: "d/m/bb",
}  # fmt: skip

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|.', re.IGNORECASE | re.DOTALL)
_NEGATIVE = r"[^0]*[-−–] ?[0,.]+[^0]*|[0,.]+ ?[-−–]|\( ?[0,.]+[^0]*\)"
_THAI_LETTERS = str.maketrans("วดปชนท", "dmbhms")


@lru_cache(maxsize=1024)
def pieces(code: str) -> tuple[tuple[str, bool], ...]:
    """Split the format's part for positive numbers into its texts, each marked if literal."""
    found: list[tuple[str, bool]] = []
    for token in _TOKEN.findall(code):
        if token == ";":
            break
        text, literal = _piece(token)
        if found and found[-1][1] == literal:
            text = found.pop()[0] + text
        found.append((text, literal))
    return tuple(piece for piece in found if piece[0])


def _piece(token: str) -> tuple[str, bool]:
    if len(token) == 1:
        return token, False
    if token[0] in '"\\':
        return token[1:].removesuffix('"'), True
    if token.startswith("[$"):  # a currency, or only a language
        return token[2:-1].partition("-")[0], True
    if token.lower() in ("[h]", "[hh]"):
        return token[1:-1], False
    return ("@", False) if token.lower() == "general" else ("", True)


def pattern(code: str) -> str:
    """Return the format without its literal text."""
    return "".join(text for text, literal in pieces(code) if not literal)


def in_latin_letters(date_pattern: str) -> str:
    return date_pattern.translate(_THAI_LETTERS).lower()


@lru_cache(maxsize=1024)
def shows_date(code: str) -> bool:
    letters = in_latin_letters(pattern(code))
    return bool(re.search("[dyb]|mmm", letters)) and not re.search("[0#?@]", letters)


@lru_cache(maxsize=1024)
def shows_percent(code: str) -> bool:
    return "%" in pattern(code)


@lru_cache(maxsize=1024)
def shows_nothing(code: str) -> bool:
    """Say whether it hides a positive number, as ;;; does."""
    return bool(code) and not re.search("[0#?@]", pattern(code)) and not shows_date(code)


@lru_cache(maxsize=1024)
def shows_minus(code: str) -> bool:
    """Say whether it shows a positive number as a negative one: -5, 5- or (5)."""
    shown = "".join(
        re.sub(r"\d", "", text) if literal else re.sub("[0#?@]", "0", text)
        for text, literal in pieces(code)
    )
    return "[<" not in code and bool(re.fullmatch(_NEGATIVE, shown.strip()))


def thousands_dropped(code: str) -> int:
    """Count the commas after the last digit, each of which shows a number 1,000 times smaller."""
    commas = re.search(r"[0#?](,+)(?![0#?,])", pattern(code))
    return len(commas[1]) if commas else 0


def added_words(code: str) -> str:
    """Return the text that the format puts beside a number, such as MWh."""
    if shows_date(code):
        return ""
    texts = (
        text if literal else re.sub(r"[0#?]E[+-]|[0#?@.,%()+/-]", "", text)
        for text, literal in pieces(code)
    )
    return " ".join("".join(texts).split()).strip("()- ")
