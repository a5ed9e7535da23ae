"""The styles of an .ods workbook, with their number formats in Excel's notation."""

from ..cells.worksheet import PLAIN, CellStyle
from .survey import Attributes

_DATE_LETTERS = {
    "day": "d",
    "month": "m",
    "year": "yy",
    "hours": "h",
    "minutes": "m",
    "seconds": "s",
}
_PLAIN_LOOKS = ("#000000", "transparent", "normal")


def cell_styles(tags: list[tuple[str, Attributes]]) -> dict[str, CellStyle]:
    codes = _number_formats(tags)
    styles: dict[str, CellStyle] = {}
    name = ""
    for tag, attributes in tags:
        if tag == "style":
            name = attributes.get("name", "")
            parent = styles.get(attributes.get("parent-style-name", ""), PLAIN)
            code = codes.get(attributes.get("data-style-name", ""), parent.number_format)
            styles[name] = parent._replace(number_format=code)
        elif tag.endswith("-style"):
            name = ""
        elif tag == "text-properties" and name:
            struck = attributes.get("text-line-through-style", "none") != "none"
            bold = attributes.get("font-weight") == "bold"
            styles[name] = styles[name]._replace(struck=struck, bold=bold)
        if tag.endswith("-properties") and name:
            marks = (attributes.get(key, "") for key in ("color", "background-color", "font-style"))
            marking = "".join(mark for mark in marks if mark not in _PLAIN_LOOKS)
            styles[name] = styles[name]._replace(marking=styles[name].marking + marking)
    return styles


def _number_formats(tags: list[tuple[str, Attributes]]) -> dict[str, str]:
    codes: dict[str, str] = {}
    name = ""
    for tag, attributes in tags:
        if tag.endswith("style"):
            name = attributes.get("name", "") if tag != "style" else ""
            codes[name] = ""
        elif name and tag == "map":  # the first is the format of positive numbers
            codes[name], name = codes.get(attributes.get("apply-style-name", ""), ""), ""
        elif name:
            codes[name] = (codes[name] + _code(tag, attributes))[:255]
    return {name: code for name, code in codes.items() if name}


def _code(tag: str, attributes: Attributes) -> str:
    long = attributes.get("style") == "long"
    if tag == "month" and attributes.get("textual") == "true":
        return "mmmm" if long else "mmm"
    if tag in _DATE_LETTERS:
        return _DATE_LETTERS[tag] * (2 if long else 1)
    if tag == "number":
        return _digits(attributes)
    if tag in ("text", "currency-symbol"):
        text = attributes.get("", "").replace('"', "")
        return text if text in ("%", ":") else f'"{text}"'
    return ""


def _digits(attributes: Attributes) -> str:
    if "decimal-places" not in attributes:
        return "General"
    whole = "#,##0" if attributes.get("grouping") == "true" else "0"
    places = "0" * min(int(attributes["decimal-places"]), 15)
    thousands = "," * (attributes.get("display-factor", "").count("0") // 3)
    return f"{whole}.{places}".rstrip(".") + thousands
