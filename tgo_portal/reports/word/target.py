"""The part of a Word file that is being written to."""

import itertools
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from docx.parts.story import StoryPart


@dataclass
class Target:
    part: StoryPart  # the body, a header or a footer
    style_id: Callable[[str], str] = str  # gives the id that one of our styles has in this file
    ids: Iterator[int] = field(default_factory=lambda: itertools.count(1))  # unique in the file
