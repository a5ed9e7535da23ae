"""Notices and warnings by kind. Those that differ only in their figures are worded once."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from string import ascii_lowercase
from typing import NamedTuple

from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.core.formats import say
from tgo_portal.reports.sections import own_notices

from .groups import NumberedSite, SiteGroup

# A number, or a code with a digit in it. It begins a word, so that CO2 and N_2O stay whole.
_FIGURE = re.compile(r"((?<![\w.,-])(?:[A-Za-z]+-|[-−+])?[0-9](?:[0-9A-Za-z.,/-]*[0-9A-Za-z])?)")
_FEWEST_TO_JOIN = 3


class SiteMessage(NamedTuple):
    site: NumberedSite | None  # None: it is about the whole project
    code: str
    text: str
    tonnes: Decimal | None = None
    explanation: str = ""


class MessageCase(NamedTuple):
    site: NumberedSite | None
    figures: str  # what stands for the wording's letters: "a = 12.5; b = 3"
    tonnes: Decimal | None


@dataclass(frozen=True)
class JoinedMessage:
    wording: str  # with [a], [b] and so on for the figures that differ
    cases: dict[str, list[MessageCase]]  # by explanation

    @property
    def every_case(self) -> list[MessageCase]:
        return [case for cases in self.cases.values() for case in cases]


class SiteNotice(NamedTuple):
    wording: str
    sites: str
    figures: list[tuple[int, str]]  # by the site's number, if they differ


def notices(group: SiteGroup) -> Iterator[SiteNotice]:
    found = (
        SiteMessage(site, notice.code, say(text))
        for site in group.sites
        for notice, text in own_notices(site.activity.result).items()
    )
    for message in joined(found):
        cases = [(case.site.number, case.figures) for case in message.every_case if case.site]
        sites = group.share(message.wording, {number for number, _figures in cases}).sites
        yield SiteNotice(message.wording, sites, [case for case in cases if case[1]])


def warnings(dossier: Dossier, sites: Sequence[NumberedSite]) -> list[JoinedMessage]:
    """Join the warnings. The kind that has the warning with most at stake comes first."""
    by_id = {site.activity.id: site for site in sites}
    return joined(
        SiteMessage(by_id.get(w.activity_id or 0), w.code, say(w.message), w.tonnes, w.explanation)
        for w in dossier.warnings
    )


def joined(messages: Iterable[SiteMessage]) -> list[JoinedMessage]:
    kinds: dict[str, dict[tuple[str, ...], list[SiteMessage]]] = {}
    for message in messages:
        words = tuple(_FIGURE.split(message.text)[::2])
        kinds.setdefault(message.code, {}).setdefault(words, []).append(message)
    return [one for kind in kinds.values() for alike in kind.values() for one in _join(alike)]


def _join(alike: list[SiteMessage]) -> Iterator[JoinedMessage]:
    """Word messages once if they are many, and otherwise once for each text."""
    by_text: dict[str, list[SiteMessage]] = {}
    for message in alike:
        by_text.setdefault(message.text, []).append(message)
    parts = [_FIGURE.split(text) for text in by_text]
    differing = [n for n, same in enumerate(zip(*parts, strict=True)) if len(set(same)) > 1]
    if len(by_text) < _FEWEST_TO_JOIN or len(differing) > len(ascii_lowercase):
        yield from (_worded(same, {}) for same in by_text.values())
    else:
        yield _worded(alike, dict(zip(differing, ascii_lowercase, strict=False)))


def _worded(messages: list[SiteMessage], letters: dict[int, str]) -> JoinedMessage:
    cases: dict[str, list[MessageCase]] = {}
    for message in messages:
        parts = _FIGURE.split(message.text)
        figures = "; ".join(f"{letter} = {parts[n]}" for n, letter in letters.items())
        case = MessageCase(message.site, figures, message.tonnes)
        cases.setdefault(message.explanation, []).append(case)
    wording = (f"[{letters[n]}]" if n in letters else part for n, part in enumerate(parts))
    return JoinedMessage("".join(wording), cases)
