"""Headers in a site's own words, and the words in a header that we do not know."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from string import digits
from typing import NamedTuple

from methodologies.engine.parameters import Parameter

from ...cells.values import plain_text
from ..wording import harmless, statements
from ..wording.proper_names import quantities_in, without_names
from .names import ParameterNames

# These change the meaning of no parameter.
_NEUTRAL = (
    "the of in at by for from to and as a total net monthly month daily year annual actual "
    "amount quantity qty value data reading record recorded measured metered meter main project "
    "site plant farm factory unit volume sum figure on y i "
    "ปริมาณ จำนวน ค่า ยอด รวม สุทธิ ทั้งหมด ทั้งสิ้น ที่ ได้ การ ของ ใน จาก ให้ และ ตาม สำหรับ เพื่อ ไป "
    "นำ แล้ว ราย ประจำ เดือน รายวัน ปี จริง ข้อมูล บันทึก วัด ตรวจ มิเตอร์ หลัก โครงการ ดำเนิน ฟาร์ม "
    "โรงงาน พลังงาน หน่วย เป็น ผล ตัวเลข"
)
# Any other "per" makes a figure a rate.
_PER_PERIOD = re.compile(r"(?:per |/ ?|ต่อ)(?:day|month|year|วัน(?!ที่)|เดือน|ปี)|\bas per\b|แต่ละ|ติดต่อ")
# รวม and ทั้ง are a total's words, but before these they say what else a figure takes in.
_TAKES_IN = re.compile("รวม(?:ของ|กับ|ใช้เอง|โรงงาน|ฟาร์ม|รถ|ถัง)")
_SLIGHT = re.compile(r"\d+|[a-jl-zก-๎]")  # an initial, but not the k of thousands
_SYMBOL = re.compile(r"\b[A-Za-z]\w*_\w+|\b(?:[A-Z][A-Z0-9]+|nd)\b")
_TOKEN = re.compile(r"[a-z][a-z0-9]*|[ก-๎]+|\d+|[^\W\d_a-zก-๎]+")
_ABBREVIATION = re.compile(r"(?<=[ก-ฮิี])\.")
_LONGEST_THAI_WORD, _LONGEST_TEXT = 30, 600
_PART_OF_LABEL = 6  # so many letters of a Thai label are words of it, wherever they begin


class EverydayMatch(NamedTuple):
    parameter: str
    item: str
    unit: str
    sure: bool  # it has the word that tells this parameter from others of its kind
    unknown: str  # the header's other words


class EverydayWords:
    def __init__(self, names: ParameterNames) -> None:
        self._names = names
        self.matches = lru_cache(maxsize=4096)(self._matches)
        self.unexplained = lru_cache(maxsize=4096)(self._unexplained)
        self._known = lru_cache(maxsize=None)(self._known_words)

    def unknown_words(self, parameter: Parameter, text: str) -> str:
        """Return the words of a header that may change what the parameter's figures are."""
        is_known = partial(self._is_known, parameter)
        if not parameter.adds_up:  # a mean is one for each trip or head anyway
            text = re.sub(r"(?i)\bper\b|ต่อ(?:เที่ยว)?", " ", text)
        for unit in statements.units_in(text):
            text = (
                text.replace(unit, " ")
                if "/" in unit and statements.suits(parameter, unit)
                else text
            )
        unknown = (word for word in _words(text, is_known) if not is_known(word))
        return " ".join([*unknown, *_TAKES_IN.findall(text)])

    def _is_known(self, parameter: Parameter, word: str) -> bool:
        known = self._known(parameter.name)
        if word in known or word.removesuffix("s") in known:
            return True
        if len(word) >= _PART_OF_LABEL and word in _thai_labels(parameter):
            return True
        return statements.is_unit(word) and statements.suits(parameter, word)

    def _unexplained(self, text: str, parameters: frozenset[str], also: str) -> list[str]:
        """List the words and amounts of a text that are neither harmless nor these parameters'."""
        known = _tokens(harmless.WORDS).union(_tokens(also), *map(self._known, parameters))
        labels = " ".join(_thai_labels(self._names.parameters[name]) for name in parameters)

        def is_known(word: str) -> bool:
            in_label = len(word) >= _PART_OF_LABEL and word in labels
            is_listed = word in known or _one_of(word.rstrip(digits)) in known
            return is_listed or in_label or statements.is_unit(word)

        rest = without_names(_SYMBOL.sub(self._unless_symbol, text[:_LONGEST_TEXT]))
        words = (word for word in _words(rest, is_known) if not _SLIGHT.fullmatch(word))
        unknown = (word for word in words if not is_known(word))
        return [*unknown, *quantities_in(rest), *_TAKES_IN.findall(rest)]

    def _unless_symbol(self, found: re.Match[str]) -> str:
        named = self._names.read(found[0])
        is_symbol = named.by_symbol and not named.fragments
        return " " if is_symbol or self._names.is_other_quantity(found[0]) else found[0]

    def item_in(self, parameter: str, text: str) -> str:
        """Return the item that a text mentions among other words, if it mentions only one."""
        spellings = self._names.item_spellings(parameter)
        joined = "".join(_TOKEN.findall(_lowered(text)))
        tokens = {token.removesuffix("s") for token in _TOKEN.findall(_lowered(text))}
        found = [
            name
            for name in spellings
            if name in tokens or (name and (len(name) > 4 or not name.isascii()) and name in joined)
        ]
        whole = {spellings[n] for n in found if not any(n != o and n in o for o in found)}
        return whole.pop() if len(whole) == 1 else ""

    def _matches(self, text: str) -> tuple[EverydayMatch, ...]:
        """List the parameters that the text may mean, leaving out those that fit it less well."""
        found = [m for p in self._names.parameters.values() if (m := self._match(p, text[:300]))]
        best = max(map(_fit, found), default=None)
        return tuple(match for match in found if _fit(match) == best)

    def _match(self, parameter: Parameter, text: str) -> EverydayMatch | None:
        everyday, scope = parameter.everyday, self._names.scope
        if everyday is None or (scope.closed and not self._names.items_of(parameter.name)):
            return None
        said = _singular(" ".join(_words(text, self._known(parameter.name).__contains__)))
        item = self.item_in(parameter.name, text)
        is_known_item = parameter.per is not None and item in parameter.per.known
        if not (is_known_item and not everyday.senses) and said.isdisjoint(
            _singular(everyday.things)
        ):
            return None
        stated = statements.units_in(text)
        if not all(statements.suits(parameter, unit) for unit in stated):
            return None
        unit = next(iter(stated), "หน่วย" if "หน่วย" in said and parameter.unit == "kWh" else "")
        sure = not everyday.senses or not said.isdisjoint(_singular(everyday.senses))
        return EverydayMatch(parameter.name, item, unit, sure, self.unknown_words(parameter, text))

    def _known_words(self, name: str) -> frozenset[str]:
        parameter = self._names.parameters[name]
        texts = [*(label.en for label in parameter.labels), *self._names.item_spellings(name)]
        texts += (label.en for label in (parameter.per.known.values() if parameter.per else ()))
        if everyday := parameter.everyday:
            texts += [everyday.things, everyday.senses, everyday.related]
        return _tokens(" ".join([_NEUTRAL, *texts]))


@lru_cache(maxsize=256)
def _tokens(text: str) -> frozenset[str]:
    return frozenset(_TOKEN.findall(_lowered(text)))


def _fit(match: EverydayMatch) -> tuple[bool, bool]:
    return not match.unknown, match.sure


def _one_of(word: str) -> str:
    return f"{word[:-3]}y" if word.endswith("ies") else word.removesuffix("s")


def _singular(words: str) -> set[str]:
    return {word.removesuffix("s") for word in words.split()}


def _lowered(text: str) -> str:
    return _ABBREVIATION.sub("", plain_text(text).lower())


def _words(text: str, is_known: Callable[[str], bool]) -> Iterator[str]:
    for token in _TOKEN.findall(_PER_PERIOD.sub(" ", _lowered(text))):
        yield from [token] if token.isascii() else _thai_words(token, is_known)


def _thai_words(run: str, is_known: Callable[[str], bool]) -> list[str]:
    """Split Thai, which has no spaces, so that the fewest letters are outside known words."""
    best: list[tuple[int, list[tuple[str, bool]]]] = [(0, [])]
    for end in range(1, len(run) + 1):
        ways = [(best[-1][0] + 1, [*best[-1][1], (run[end - 1], False)])]
        for start in range(max(end - _LONGEST_THAI_WORD, 0), end - 1):
            if is_known(run[start:end]):
                ways.append((best[start][0], [*best[start][1], (run[start:end], True)]))
        best.append(min(ways, key=lambda way: (way[0], len(way[1]))))
    words: list[str] = []
    was_known = True
    for piece, known in best[-1][1]:  # unknown letters that follow one another make one word
        words.append(piece if known or was_known else words.pop() + piece)
        was_known = known
    return words


def _thai_labels(parameter: Parameter) -> str:
    return " ".join(label.th for label in parameter.labels)
