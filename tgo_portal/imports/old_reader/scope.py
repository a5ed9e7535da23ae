"""What a file is read for, and what the user has already said about it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from methodologies.engine.methodology import Methodology
from methodologies.engine.period import Period

Key = tuple[str, str]  # a series: its parameter and item


class Target(NamedTuple):
    """Where a header's figures go. With no parameter, nowhere."""

    parameter: str = ""
    item: str = ""
    unit: str = ""


@dataclass(frozen=True)
class Scope:
    methodology: Methodology
    period: Period
    # The series that are known already, each with the unit that it is kept in, if any.
    series: Mapping[Key, str] = field(default_factory=dict)
    closed: bool = False  # the file may add no other
    mappings: Mapping[str, Target] = field(default_factory=dict)  # by `Column.key`
    answers: Mapping[str, str] = field(default_factory=dict)  # by `Question.key`
