"""A web page's tables, which billing systems save with the ending .xls."""

import re
from decimal import Decimal
from functools import lru_cache
from html.parser import HTMLParser

from ..cells import numbers
from ..cells.addresses import Position
from ..cells.values import CellValue
from ..cells.worksheet import CellStyle, Merge, Worksheet
from . import limits
from .survey import SheetSurvey
from .workbooks import refusing_damage

_PARAGRAPHS = frozenset({"p", "div", "br", "caption", "h1", "h2", "h3", "h4", "h5", "h6", "li"})
_UNSEEN = frozenset({"script", "style", "title", "xml"})
_WITHOUT_CONTENT = frozenset({"br", "hr", "img", "input", "wbr"})
_STRUCK, _BOLD, _HIDDEN = "line-through", "font-weight:bold", "display:none"
_TAG_STYLES = {
    **dict.fromkeys(("s", "strike", "del"), _STRUCK),
    **dict.fromkeys(("th", "b", "strong"), _BOLD),
    **dict.fromkeys(("i", "em"), "font-style:italic"),
    "img": "background:picture",
}
_ADDED_WORDS = re.compile(r"""(?<![\w-])content: ?["'] *([^"'\\]{2,100})["']""")  # by a style sheet
_UNSHOWN = re.compile("display:none|visibility:(?:hidden|collapse)")
_MARKING = re.compile(rf"(?:color|background):[^;]+|italic|opacity:[^;]+|{_UNSHOWN.pattern}")


def has_table(markup: str) -> bool:
    return markup.startswith("<") and bool(re.search(r"<t[dh][\s>]", markup, re.IGNORECASE))


def read(markup: str) -> Worksheet:
    """Lay the page out as Excel does: its paragraphs and tables one under another."""
    with refusing_damage():
        page = _Page()
        try:
            page.feed(markup)
            page.close()
        except AssertionError as error:  # how the parser refuses a malformed declaration
            raise ValueError from error
        page.end_text()
        return page.survey.worksheet("", [], hidden=False)


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.survey = SheetSurvey()
        self._row, self._next_column = -1, 0
        self._cell: Merge | None = None
        self._covered_until: dict[int, int] = {}  # by column, the last row of a cell from above
        self._classes: dict[str, str] = {}
        self._text: list[str] = []
        self._hidden_text: list[str] = []
        self._unseen = self._group_style = self._row_style = self._style = ""
        self._hiding: list[str] = []  # the open tags, from one that hides part of a cell
        self._held = ""  # the number behind the cell's text, as Excel and LibreOffice save it

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = {name: value or "" for name, value in attrs}
        style = self._style_of(attributes)
        if tag in _UNSEEN:
            self._unseen = tag
        elif tag == "tr":
            self.end_text()
            self._row, self._next_column = self._row + 1, 0
            self._row_style = f"{self._group_style};{style}"
            if _UNSHOWN.search(self._row_style) or "hidden" in attributes:
                self.survey.hidden_rows.add(self._row)
        elif tag in ("td", "th"):
            self.end_text()
            self._begin_cell(attributes)
            self._style = f"{self._row_style};{style};{_TAG_STYLES.get(tag, '')}"
        elif tag == "sup" and self._text and self._text[-1][-1:].isdigit():
            self._text.append("^")  # so that 10³ does not become 103
        elif tag in _PARAGRAPHS:
            self._break()
        if tag not in ("tr", "td", "th"):
            self._note_style(tag, style, attributes)
            self._note_hiding(tag, style, attributes)
        if attributes.get("title") and self._cell:
            self.survey.comments[self._cell[:2]] = attributes["title"][: limits.CELL_LENGTH]

    def _note_style(self, tag: str, style: str, attributes: dict[str, str]) -> None:
        if tag in ("tbody", "tfoot"):
            self._group_style = f"{style};{_HIDDEN if 'hidden' in attributes else ''}"
        else:
            self._style = f"{self._style};{style};{_TAG_STYLES.get(tag, '')}"[-2000:]

    def _note_hiding(self, tag: str, style: str, attributes: dict[str, str]) -> None:
        hides = _UNSHOWN.search(style) or "hidden" in attributes
        if self._cell and tag not in _WITHOUT_CONTENT and (hides or self._hiding):
            self._hiding.append(tag)

    def handle_endtag(self, tag: str) -> None:
        if tag in self._hiding:
            self._hiding.remove(tag)
        if tag == self._unseen:
            self._unseen = ""
        elif tag in ("td", "th", "table"):
            self.end_text()
        elif tag in _PARAGRAPHS:
            self._break()

    def handle_data(self, data: str) -> None:
        if self._unseen == "style":
            for rule in data.split("}"):
                selector, _, declarations = rule.partition("{")
                for name in re.findall(r"[.#]([\w-]+)", selector[-1000:]):
                    self._classes[name] = f"{self._classes.get(name, '')};{declarations}"[-1000:]
            added = _ADDED_WORDS.findall(data)[:20]
            self.survey.text_boxes = [*self.survey.text_boxes, *(((0, 0), a) for a in added)][:20]
        elif self._hiding and not self._unseen:
            self._hidden_text.append(data)
        elif not self._unseen:
            self._add_text(data)

    def _add_text(self, text: str) -> None:
        """Digits that a tag parts, such as a figure and a note's mark, are not one number."""
        if self._text and self._text[-1][-1:].isdigit() and text[:1].isdigit():
            self._text.append(" | ")
        self._text.append(text)

    def end_text(self) -> None:
        """Put the text so far into its cell, or else into a row of its own."""
        shown, hidden = (" ".join("".join(one).split()) for one in (self._text, self._hidden_text))
        self._text, self._hidden_text, self._hiding = [], [], []
        if shown and hidden and self._cell:
            self.survey.comments[self._cell[:2]] = hidden[: limits.CELL_LENGTH]
        if text := shown or hidden:
            if self._cell is None:
                self._row += 1
            at = self._cell[:2] if self._cell else (max(self._row, 0), 0)
            self.survey.reach(*at, _cell_style(self._style))
            self.survey.values[at] = self._value(at, text) if self._held else text
        self._cell, self._style, self._held = None, "", ""

    def _value(self, at: Position, text: str) -> CellValue:
        """Prefer the number held to its rounding. Any other that is held becomes a comment."""
        held = numbers.number_or_none(self._held)
        shown = [n for mark in ".," if (n := numbers.number_or_none(text, mark)) is not None]
        if held is None or not shown or held == shown[0] or text.endswith("%"):
            return text
        if any(_rounds_to(held, one) for one in shown):
            return float(held)
        self.survey.comments[at] = f"= {held}"
        return text

    def _break(self) -> None:
        if self._cell:
            self._text.append(" ")
        else:
            self.end_text()

    def _style_of(self, attributes: dict[str, str]) -> str:
        names = [*attributes.get("class", "").split(), attributes.get("id", "")]
        named = (self._classes.get(name, "") for name in names)
        colours = (f"color:{attributes[key]}" for key in ("color", "bgcolor") if key in attributes)
        return ";".join([attributes.get("style", ""), *named, *colours]).replace(" ", "").lower()

    def _begin_cell(self, attributes: dict[str, str]) -> None:
        self._row, column = max(self._row, 0), self._next_column
        while self._covered_until.get(column, -1) >= self._row:
            column += 1
        down, across = (_span(attributes.get(name, "")) for name in ("rowspan", "colspan"))
        self._cell = Merge(self._row, column, self._row + down - 1, column + across - 1)
        self._next_column = column + across
        self._held = attributes.get("x:num") or attributes.get("sdval", "")
        limits.check_extent(self._row + 1, column + 1)
        if down > 1:
            self._covered_until |= dict.fromkeys(range(column, column + across), self._cell.bottom)
        if down > 1 or across > 1:
            self.survey.merges.append(self._cell)


@lru_cache(maxsize=256)
def _cell_style(css: str) -> CellStyle:
    is_bold = _BOLD in css or "font-weight:700" in css
    return CellStyle("", _STRUCK in css, is_bold, "/".join(_MARKING.findall(css)))


def _rounds_to(held: Decimal, shown: Decimal) -> bool:
    return 2 * abs(held - shown) <= Decimal(1).scaleb(int(shown.as_tuple().exponent))


def _span(written: str) -> int:
    digits = re.match(r"[0-9]{1,6}", written.strip())
    return min(max(int(digits[0]), 1), limits.COLUMNS) if digits else 1
