"""The emission sources that a document counts, as a design document (PDD) lists them."""

from dataclasses import dataclass
from typing import Literal

from .text import Text


@dataclass(frozen=True)
class EmissionSource:
    part: Literal["BE", "PE", "LE"]
    label: Text
    gas: str
    detail: Text
    equations: tuple[str, ...]  # the names of the results that count it
