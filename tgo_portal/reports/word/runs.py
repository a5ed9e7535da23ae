"""Runs of text, and how they are formatted.

Word treats Thai as a complex script. It takes the size, bold and italics from properties of their
own, and breaks lines between Thai words only in a run that is marked `w:cs`.
"""

import re
from collections.abc import Iterator
from copy import deepcopy
from functools import lru_cache
from typing import NamedTuple

from .markup import Element, text_element, w

GREEN, GREY, AMBER = "0F4C42", "55625F", "8A4B00"
PALE_GREEN, PALE_GREY, PALE_AMBER = "E9F2EF", "CFD8D5", "FFF5E0"

_THAI = re.compile("([\u0e00-\u0e7f]+(?: +[\u0e00-\u0e7f]+)*)")


class RunFormat(NamedTuple):
    """How a run differs from its paragraph's style."""

    bold: bool | None = None
    italic: bool = False
    underlined: bool = False
    position: str = ""  # "subscript" or "superscript"
    size: float | None = None  # in points
    colour: str = ""
    fill: str = ""

    def properties(self) -> list[Element]:
        found = []
        if self.bold is not None:
            found += [w("b", val=int(self.bold)), w("bCs", val=int(self.bold))]
        if self.italic:
            found += [w("i"), w("iCs")]
        if self.colour:
            found.append(w("color", val=self.colour))
        if self.size:
            found += [w("sz", val=round(self.size * 2)), w("szCs", val=round(self.size * 2))]
        if self.underlined:
            found.append(w("u", val="single"))
        if self.fill:
            found.append(shading(self.fill))
        if self.position:
            found.append(w("vertAlign", val=self.position))
        return found


PLAIN = RunFormat()


def shading(fill: str) -> Element:
    return w("shd", val="clear", color="auto", fill=fill)


def by_script(text: str) -> Iterator[tuple[str, bool]]:
    """Split the text into stretches, each with whether it is Thai."""
    for position, stretch in enumerate(_THAI.split(text)):
        if stretch:
            yield stretch, position % 2 == 1


def text_runs(text: str, run_format: RunFormat = PLAIN) -> Iterator[Element]:
    for stretch, is_thai in by_script(text):
        run = deepcopy(_empty_run(run_format, is_thai))
        run[-1].text = stretch
        yield run


@lru_cache(maxsize=256)
def _empty_run(run_format: RunFormat, is_thai: bool) -> Element:
    properties = [*run_format.properties(), *([w("cs")] if is_thai else [])]
    return w("r", w("rPr", *properties) if properties else None, text_element(""))
