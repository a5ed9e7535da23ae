"""Matching the names in a file to a project's sites. What is not sure is only suggested."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from typing import NamedTuple

from tgo_portal.imports.reader.cells.values import plain_text

LIKENESS = 0.8
FEWEST_LETTERS = 3  # that can name a site without a number

_WORD = re.compile(r"[0-9]+|(?:[^\W\d_]|[\u0e31-\u0e4e])+")
# Words that say what a site is, and not which.
_GENERIC = re.compile(
    r"\b(?:(?:pig|swine) )?(?:farm|site|no|co|ltd)\b|ฟาร์ม(?:สุกร|หมู)?|บริษัท|จำกัด|(?:แห่ง)?ที่(?= \d)"
)
_YEAR = re.compile(r"(?:ปี|\bfy) \d+|\b(?:20\d\d|25[5-9]\d)\b")


class SiteName(NamedTuple):
    pk: int
    name: str
    place: str


class NameMatch(NamedTuple):
    site: int | None = None
    is_sure: bool = False


def name_key(name: str) -> str:
    """Return a name without its case, spacing and punctuation. Numbers stay apart and whole."""
    return _joined(_spaced(name))[:200]


class SiteMatcher:
    """Finds sites by name. A remembered name with no site is one that the user said has none."""

    def __init__(self, sites: Sequence[SiteName], remembered: Mapping[str, int | None]) -> None:
        self._remembered = remembered
        self._by_name = _index((name_key(site.name), site.pk) for site in sites)
        self._by_core = _index((_core(text), site.pk) for site in sites for text in site[1:])
        self._by_numbers: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for core in self._by_core:
            self._by_numbers[_numbers(core)].append(core)

    def match_all(self, names: Sequence[str]) -> list[NameMatch]:
        """Match each name. A site that two of them claim is sure for neither."""
        found = list(map(self.match, names))
        claims = Counter(one.site for one in found if one.is_sure)
        return [NameMatch(one.site, one.is_sure and claims[one.site] == 1) for one in found]

    def match(self, name: str) -> NameMatch:
        key = name_key(name)
        if key not in self._remembered:
            return self._certain(name) or NameMatch(self._likely(name))
        if (site := self._remembered[key]) is None and key in self._by_name:
            return NameMatch(self._by_name[key][0])
        return NameMatch(site, site is not None)

    def knows(self, name: str) -> bool:
        """Say whether a name is a site's beyond doubt. It is quicker than matching it."""
        found = self._certain(name)
        return bool(self._remembered.get(name_key(name)) or (found and found.is_sure))

    def _certain(self, name: str) -> NameMatch | None:
        if sites := self._by_name.get(name_key(name)):
            return NameMatch(sites[0], len(sites) == 1)
        if sites := self._by_core.get(_core(name)):
            has_words = any(map(str.isalpha, name))  # a bare 3 may as well be March
            return NameMatch(sites[0], len(sites) == 1 and has_words)
        return None

    def _likely(self, name: str) -> int | None:
        """Return a site that has nearly the same words, and no number that the name lacks."""
        core = _core(_YEAR.sub(" ", _spaced(name)))
        return self._nearest(core) or self._only_unnumbered(core)

    def _only_unnumbered(self, core: str) -> int | None:
        """Find the one site with these words and no number: the name's may be a serial."""
        letters = re.sub(r"[\d ]", "", core)
        if len(letters) < FEWEST_LETTERS:
            return None
        found = [one for one in self._by_core if letters in one]
        sites = {site for one in found for site in self._by_core[one]}
        return sites.pop() if len(sites) == 1 and not any(map(_numbers, found)) else None

    def _nearest(self, core: str) -> int | None:
        """Return a site that has the same numbers and nearly the same words, if there is one."""
        alike = self._by_numbers.get(_numbers(core), []) if core else []
        within = [one for one in alike if _has_words_of(one, core) or _has_words_of(core, one)]
        best = get_close_matches(core, within or alike, n=1, cutoff=0 if within else LIKENESS)
        return self._by_core[best[0]][0] if best else None


def _spaced(name: str) -> str:
    words = _WORD.findall(plain_text(name[:300]).casefold())
    return " ".join(str(int(word)) if word.isdecimal() else word for word in words)


def _joined(spaced: str) -> str:
    return re.sub(r"(?<!\d) | (?!\d)", "", " ".join(spaced.split()))


def _core(name: str) -> str:
    return _joined(_GENERIC.sub(" ", _spaced(name)))


def _numbers(core: str) -> tuple[str, ...]:
    return tuple(re.findall(r"\d+", core))


def _has_words_of(whole: str, part: str) -> bool:
    return all(word in whole for word in re.findall(r"[^\d ]+", part))


def _index(pairs: Iterable[tuple[str, int]]) -> dict[str, list[int]]:
    found: dict[str, list[int]] = {}
    for key, site in dict.fromkeys(pairs):
        if key:
            found.setdefault(key, []).append(site)
    return found
