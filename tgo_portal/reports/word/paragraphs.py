"""Gathering text and inline elements into a paragraph, with spaces treated as a browser does."""

from . import charts, pictures
from .formatting import Formatting
from .markup import Element, W, w
from .runs import GREY, RunFormat, text_runs
from .source import classes, contents, single_spaced, words
from .target import Target

_LABELLED_STYLES = ("ParameterDetail", "EquationNumbers")  # whose first span hangs in the margin


class ParagraphWriter:
    def __init__(self, target: Target, formatting: Formatting) -> None:
        self.target, self.formatting = target, formatting
        self.runs: list[Element] = []
        self.at_line_start = True
        self.waiting_space: RunFormat | None = None

    def add(self, content: str | Element, formatting: Formatting) -> None:
        if isinstance(content, str):
            self._add_text(content, formatting.run)
        elif content.tag == "br":
            self._add_break("br")
        elif content.tag in ("img", "svg"):
            self._add_drawing(content, formatting)
        else:
            self._add_element(content, formatting.inside(content))

    def finish(self) -> list[Element]:
        """Return the paragraph, or nothing if it would be empty."""
        return [paragraph(self.target, self.formatting, *self.runs)] if self.runs else []

    def _add_element(self, element: Element, formatting: Formatting) -> None:
        is_label = element.tag == "span" and formatting.style in _LABELLED_STYLES and not self.runs
        if element.tag == "small" and formatting.style == "KeyFigure":
            self._add_break("br")
        for content in contents(element):
            self.add(content, formatting.with_run(colour=GREY) if is_label else formatting)
        if is_label:
            self._add_break("tab")
        elif "case" in classes(element):
            self._add_text("\N{EM SPACE}", formatting.run)

    def _add_text(self, text: str, run_format: RunFormat) -> None:
        text = single_spaced(text)
        if text.startswith(" ") and not self.at_line_start:
            self.waiting_space = self.waiting_space or run_format
        if trimmed := text.strip(" "):
            if self.waiting_space == run_format:
                trimmed, self.waiting_space = f" {trimmed}", None
            self._add_runs(*text_runs(trimmed, run_format))
            self.waiting_space = run_format if text.endswith(" ") else None

    def _add_runs(self, *runs: Element) -> None:
        if self.waiting_space:
            self.runs += text_runs(" ", self.waiting_space)
        self.runs += runs
        self.at_line_start, self.waiting_space = False, None

    def _add_break(self, tag: str) -> None:
        self.runs.append(w("r", w(tag)))
        self.at_line_start, self.waiting_space = True, None

    def _add_drawing(self, element: Element, formatting: Formatting) -> None:
        draw = pictures.drawing if element.tag == "img" else charts.drawing
        drawing = draw(self.target, element, formatting.width)
        if drawing is None:
            described = element.get("alt") or element.get("aria-label", "")
            self._add_text(f"{described} {words(element)}", formatting.run)
        else:
            self._add_runs(w("r", drawing))


def paragraph(target: Target, formatting: Formatting, *runs: Element) -> Element:
    style = w("pStyle", val=target.style_id(formatting.style))
    align = w("jc", val=formatting.align) if formatting.align else None
    return w("p", w("pPr", style, align), *runs)


def gap(target: Target) -> Element:
    """Make a low, empty paragraph. Word joins two tables that have nothing between them."""
    return paragraph(target, Formatting(width=0, style="Gap"))


def keep_with_next(blocks: list[Element]) -> None:
    for block in blocks:
        for properties in block.iter(f"{W}pPr"):
            properties.keepNext_val = True
