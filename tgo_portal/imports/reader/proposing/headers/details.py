"""What the text around a parameter's name says of its item, its unit and its kind of figure."""

import re
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from methodologies.engine.faults import Invalid
from methodologies.engine.numbers import shorten
from methodologies.engine.parameters import Parameter
from methodologies.engine.text import Text

from ...cells.numbers import DASHES
from ...cells.values import fold
from ...layout import SeriesLayout
from ...units import PER_DAY
from ..wording import statements, vocabulary
from .everyday import EverydayWords
from .names import HeaderText, ParameterNames, TextForm

UNKNOWN_WORDS = Text(
    "“{header}” looks like {name}, but “{words}” is not a known unit or item.",
    "“{header}” น่าจะเป็น {name} แต่ไม่รู้จักหน่วยหรือรายการ “{words}”",
)
TWO_MEANINGS = Text(
    "“{header}” gives {name} both “{one}” and “{other}”.",
    "“{header}” ระบุทั้ง “{one}” และ “{other}” ให้ {name}",
)
NOT_A_SUM = Text(
    "“{header}” looks like an average, but {name} is the whole month's amount.",
    "“{header}” น่าจะเป็นค่าเฉลี่ย แต่ {name} ต้องเป็นปริมาณรวมของทั้งเดือน",
)


class Detail(NamedTuple):
    kind: Literal["item", "unit", "total", "per_day", "description"]
    text: str = ""


class HeaderDetails(NamedTuple):
    series: SeriesLayout
    total: bool  # it says that it adds other columns up
    unknown: str  # words that may change its meaning


class DetailReader:
    """Reads the rest of one header, once its parameter is known. It raises Invalid if unclear."""

    def __init__(
        self, parameter: Parameter, names: ParameterNames, everyday: EverydayWords, header: str
    ) -> None:
        self._parameter, self._names, self._everyday = parameter, names, everyday
        self._header = shorten(header)

    def read(self, texts: Iterable[HeaderText]) -> HeaderDetails:
        details = list(dict.fromkeys(detail for text in texts for detail in self._details(text)))

        def of_kind(kind: str) -> list[str]:
            return [detail.text for detail in details if detail.kind == kind]

        total, descriptions = bool(of_kind("total")), of_kind("description")
        item = self._only(of_kind("item") or self._described_item(descriptions, total=total))
        sizes = {statements.size_of(self._parameter, unit): unit for unit in of_kind("unit")[::-1]}
        unit = self._only(list(sizes.values())[::-1])
        if of_kind("per_day") and self._parameter.adds_up and not PER_DAY.search(unit):
            unit = f"{unit or self._parameter.unit}/day"
        rest = " ".join(text for text in descriptions if text != item)
        unknown = self._everyday.unknown_words(self._parameter, rest)
        series = SeriesLayout(parameter=self._parameter.name, item=item, unit=unit)
        return HeaderDetails(series, total, unknown)

    def _described_item(self, descriptions: list[str], *, total: bool) -> list[str]:
        parameter = self._parameter
        parts = [text for text in descriptions if vocabulary.is_part(text)]
        if parts and (parameter.splits or parameter.per is not None):
            return parts[-1:]
        if not (parameter.per and parameter.per.named) or total:
            return []
        mentioned = self._everyday.item_in(parameter.name, " ".join(descriptions))
        return [mentioned] if mentioned else descriptions[-1:]

    def _only(self, texts: list[str]) -> str:
        if len(texts) > 1:
            raise self._unclear(TWO_MEANINGS, one=shorten(texts[0]), other=shorten(texts[1]))
        return texts[0] if texts else ""

    def _details(self, piece: HeaderText) -> Iterator[Detail]:
        text, form = piece
        if form is TextForm.JOINED:
            text = re.sub("[,_]y$", "", text)  # FC_PJ,diesel,y
        if form is not TextForm.UNIT and (item := self._names.item(self._parameter.name, text)):
            yield Detail("item", item)
        elif self._says_nothing(text):
            return
        elif self._parameter.adds_up and vocabulary.AVERAGE.search(text):
            raise self._unclear(NOT_A_SUM)
        elif vocabulary.is_total(text):
            yield Detail("total")
        elif form is TextForm.UNIT or self._is_unit(text, form):
            yield Detail("unit", statements.bare_unit(text))
        elif form is TextForm.SQUARE and not vocabulary.CHANGES_MEANING.fullmatch(text):
            yield Detail("item", text)
        else:
            yield from self._from_words(text, form)

    def _says_nothing(self, text: str) -> bool:
        if fold(text) in vocabulary.NO_ITEM or text in DASHES:
            return True
        named = self._names.read(text)
        return self._parameter.name in named.candidates and not named.fragments

    def _is_unit(self, text: str, form: TextForm) -> bool:
        """In square brackets, L or m2 is more likely a meter's name."""
        if form is TextForm.SQUARE and re.fullmatch(r".\d?", text):
            return statements.suits(self._parameter, text)
        return statements.is_unit(text)

    def _from_words(self, text: str, form: TextForm) -> Iterator[Detail]:
        words = [word for word in re.split(r"[\s,;:]+", text) if word]
        known = [word for word in words if self._is_item_or_unit(word)]
        if len(words) > 1 and len(known) == len(words):  # (diesel, L)
            for word in words:
                yield from self._details(HeaderText(word, form))
            return
        if self._changes_meaning(text, form, is_short=len(words) == 1 and len(text) < 13):
            raise self._unclear(UNKNOWN_WORDS, words=shorten(text))
        for word in (word for word in known if len(word) > 1):
            yield from self._details(HeaderText(word, TextForm.LOOSE))
        yield from _stated_in(text)
        yield Detail("description", text)

    def _changes_meaning(self, text: str, form: TextForm, *, is_short: bool) -> bool:
        """Words that we know to do so, and unknown ones where a unit or a subscript would be."""
        kinds = {statement.kind for statement in statements.statements_in(text)}
        if self._parameter.kind == "mean":
            text = re.sub(r"(?:per |ต่อ)(?:trip|เที่ยว)", "", text)
        if vocabulary.CHANGES_MEANING.search(text) or kinds & {"scale", "multiplier"}:
            return True
        if vocabulary.is_part(text) or not self._everyday.unknown_words(self._parameter, text):
            return False
        in_brackets = form is TextForm.ROUND and (is_short or "unit" in kinds)
        return in_brackets or form is TextForm.JOINED

    def _is_item_or_unit(self, word: str) -> bool:
        if self._names.item(self._parameter.name, word):
            return True
        return word != "หน่วย" and statements.suits(self._parameter, word)

    def _unclear(self, message: Text, **fields: str) -> Invalid:
        return Invalid(
            "unclear",
            message.format(
                header=self._header, name=self._names.in_words([self._parameter.name]), **fields
            ),
        )


def _stated_in(text: str) -> Iterator[Detail]:
    for kind, said in statements.statements_in(text):
        if kind == "unit" and not vocabulary.is_part(text):
            yield Detail("unit", said)
        elif kind == "per_day":
            yield Detail("per_day")
