"""The parts of a document's HTML that placeholders stand for.

An element names its placeholder in `data-form`. A heading stands for the section under it.
"""

import itertools
from collections.abc import Iterator
from copy import deepcopy

from tgo_portal.reports.word.markup import Element
from tgo_portal.reports.word.source import HEADINGS


def excerpt(root: Element, name: str) -> list[Element]:
    """Gather all that has the name. Where several activities have it, each is under its title."""
    gathered, last_title = [], ""
    for marked in root.xpath("//*[@data-form=$name]", name=name):
        if (title := _activity_title(marked)) not in ("", last_title):
            gathered.append(heading := root.makeelement("h3"))
            heading.text = title
        last_title = title
        gathered += map(deepcopy, _section(marked) if marked.tag in HEADINGS else [marked])
    for element in itertools.chain.from_iterable(one.iter() for one in gathered):
        element.attrib.pop("id", None)  # a form has its own contents, if any
    return gathered


def _section(heading: Element) -> Iterator[Element]:
    ends = HEADINGS[: HEADINGS.index(heading.tag) + 1]
    return itertools.takewhile(lambda one: one.tag not in ends, heading.itersiblings())


def _activity_title(element: Element) -> str:
    heading = element.xpath("(ancestor-or-self::h2 | preceding::h2)[last()]")
    return str(heading[0].get("data-activity", "")) if heading else ""
