"""Which series a header means, and in what unit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum

from methodologies.engine import units
from methodologies.engine.faults import Invalid, series_name
from methodologies.engine.numbers import shorten
from methodologies.engine.parameters import Parameter
from methodologies.engine.text import NO_TEXT, Text

from ...applying.checks import check_series
from ...cells.values import CellValue, tidy, words
from ...layout import Reason, SeriesLayout
from ...scope import ImportScope
from ...units import PER_DAY
from ..wording import statements, vocabulary
from .details import DetailReader
from .everyday import EverydayMatch, EverydayWords
from .names import HeaderText, NameMatch, ParameterNames, TextForm

MISSPELT = Text(
    "“{header}” is not a parameter. Is it {name}?", "ยังไม่ได้จับคู่ “{header}” หมายถึง {name} หรือไม่"
)
SEVERAL = Text(
    "“{header}” could be any of {names}. Which is it?", "“{header}” อาจหมายถึง {names} คอลัมน์นี้คือค่าใด"
)
OF = Text("{name}: {message}", "{name}: {message}")

_ITEM_IN_BRACKETS = re.compile(r"(\[.*\])")


class Certainty(IntEnum):
    NONE = 0
    HINTED = 1  # an everyday word that may as well mean something else
    EVERYDAY = 2
    SHORTENED = 3  # the beginning of a label
    EXACT = 4


@dataclass(frozen=True)
class HeaderMeaning:
    header: str
    series: SeriesLayout | None = None
    reason: Reason = "unknown"  # why it has no series
    problem: Text = NO_TEXT  # why it is unclear
    candidates: tuple[str, ...] = ()  # the parameters that it names, even if unclearly
    certainty: Certainty = Certainty.NONE
    total: bool = False  # it says that it adds other columns up
    register: str = ""  # the words by which it says that it is a running total
    draft: SeriesLayout | None = None  # its series as far as it says, even if that is not enough
    unknown: str = ""  # words that may change its meaning

    def left_out(self, reason: Reason) -> "HeaderMeaning":
        return HeaderMeaning(self.header, reason=reason)


def standard_header(key: tuple[str, str], unit: str) -> str:
    """Return a series' header as our own templates have it."""
    pure = unit in ("-", "fraction", units.FUEL_UNIT)
    return series_name(*key) + ("" if pure else f" ({unit})")


def joined(pieces: Sequence[HeaderText]) -> str:
    return " · ".join(dict.fromkeys(piece.text for piece in pieces))


class HeaderReader:
    def __init__(self, scope: ImportScope) -> None:
        self.scope = scope
        self.names = ParameterNames(scope)
        self.everyday = EverydayWords(self.names)
        # A template's header is matched whole, since an item's name may hold anything.
        self._standard = {
            words(tidy(standard_header(key, unit))): SeriesLayout(
                parameter=key[0],
                item=key[1],
                unit=unit if standard_header(key, unit)[-1] == ")" else "",
            )
            for key, unit in scope.series.items()
            if key[1] and scope.closed
        }

    def names_parameter(self, value: CellValue) -> bool:
        """Say whether a cell has a parameter's symbol or label."""
        if not isinstance(value, str) or not value:
            return False
        return bool(self.names.read(words(value)).candidates)

    def names_series(self, value: CellValue) -> bool:
        """Say whether a cell names a parameter, in any words."""
        if not isinstance(value, str) or not value or value[0].isdigit():
            return self.names_parameter(value)
        if self.names_parameter(value) or value in self.scope.hints:
            return True
        return not vocabulary.role_of(value) and any(
            match.sure and not match.unknown for match in self.everyday.matches(value)
        )

    def read(self, pieces: Sequence[HeaderText], header: str = "") -> HeaderMeaning:
        """`pieces` are the texts that head a run of figures, from one cell or from several."""
        header = header or joined(pieces)
        if header[:200] in self.scope.hints:
            return self._hinted(header, pieces)
        if pieces and (standard := self._standard.get(pieces[-1].text)):
            return HeaderMeaning(
                header, standard, candidates=(standard.parameter,), certainty=Certainty.EXACT
            )
        pieces, register = _without(vocabulary.REGISTER, pieces)
        pieces, tariff = _without(vocabulary.TARIFF, pieces)
        meaning = replace(self._by_name(header, pieces), register=register)
        if meaning.series and tariff:
            meaning = replace(meaning, series=meaning.series.but(part=tariff))
        return self._checked(meaning)

    def _hinted(self, header: str, pieces: Sequence[HeaderText]) -> HeaderMeaning:
        parameter, item, unit = self.scope.hints[header[:200]]
        if parameter not in self.names.parameters:
            return HeaderMeaning(header, reason="chosen")
        texts = (f.text for p in pieces for f in (p, *self.names.read(p.text).fragments))
        stated = next(map(statements.bare_unit, filter(statements.is_unit, texts)), "")
        series = SeriesLayout(parameter=parameter, item=item, unit=unit or stated)
        register = _without(vocabulary.REGISTER, pieces)[1]
        meaning = HeaderMeaning(header, series, candidates=(parameter,), register=register)
        return self._checked(replace(meaning, certainty=Certainty.EXACT))

    def _by_name(self, header: str, pieces: Sequence[HeaderText]) -> HeaderMeaning:
        matches, rest = self._split(pieces)
        candidates = self._candidates(matches, rest, pieces)
        if not candidates:
            return self._not_by_name(header, pieces)
        shortened = bool(matches) and all(match.shortened for match in matches)
        certainty = Certainty.SHORTENED if shortened else Certainty.EXACT
        meaning = HeaderMeaning(header, None, "unclear", NO_TEXT, tuple(candidates), certainty)
        if len(candidates) > 1:
            problem = SEVERAL.format(header=shorten(header), names=self.names.in_words(candidates))
            return replace(meaning, problem=problem)
        reader = DetailReader(
            self.names.parameters[candidates[0]], self.names, self.everyday, header
        )
        try:
            series, total, unknown = reader.read(rest)
        except Invalid as unclear:
            return replace(meaning, problem=unclear.message)
        return replace(meaning, series=series, total=total, unknown=unknown)

    def _split(self, pieces: Sequence[HeaderText]) -> tuple[list[NameMatch], list[HeaderText]]:
        """Part the strongest names in the pieces from all the rest of their text."""
        matches: list[NameMatch] = []
        rest: list[HeaderText] = []
        for piece in pieces:
            match = self.names.read(piece.text)
            is_item = piece.form is TextForm.SQUARE and any(m.by_symbol for m in matches)
            if (
                match.candidates
                and piece.form is not TextForm.UNIT
                and not (is_item and match.fragments)
            ):
                matches.append(match)
            else:
                rest += match.fragments if piece.form is TextForm.LOOSE else [piece]
        strongest = [match for match in matches if match.by_symbol] or matches
        for match in matches:
            # The others are descriptions that happen to begin like a label.
            rest += match.fragments if match in strongest else map(_loosened, match.fragments)
        return strongest, rest

    def _candidates(
        self, matches: list[NameMatch], rest: list[HeaderText], pieces: Sequence[HeaderText]
    ) -> list[str]:
        named = [match.candidates for match in matches] or self._by_item(rest, pieces)
        every = list(dict.fromkeys(name for candidates in named for name in candidates))
        common = [name for name in every if all(name in candidates for candidates in named)]
        declared = [name for name in common if self.scope.closed and self.names.items_of(name)]
        return declared or common or every

    def _by_item(
        self, rest: list[HeaderText], pieces: Sequence[HeaderText]
    ) -> list[tuple[str, ...]]:
        """An item may stand for its parameter, as in ดีเซล (ลิตร), unless other words say more."""
        if self._is_other_quantity(pieces):
            return []
        found = [owners for text in rest if (owners := self.names.having_item(text.text))]
        is_said = any(match.sure for match in self.everyday.matches(_as_one_text(pieces)))
        return [owners for owners in found if len(owners) == 1 or not is_said]

    def _is_other_quantity(self, pieces: Sequence[HeaderText]) -> bool:
        return any(self.names.is_other_quantity(piece.text) for piece in pieces)

    def _not_by_name(self, header: str, pieces: Sequence[HeaderText]) -> HeaderMeaning:
        if self._is_other_quantity(pieces):
            return HeaderMeaning(header, reason="not_a_reading")
        text = _as_one_text(pieces)
        matches = self.everyday.matches(vocabulary.PART_NAME.sub(" ", text))
        if not any(match.sure and not match.unknown for match in matches):
            close = next(filter(None, (self.names.resembles(p.text) for p in pieces)), None)
            if close:
                problem = MISSPELT.format(header=shorten(header), name=self.names.in_words([close]))
                return HeaderMeaning(
                    header, None, "unclear", problem, (close,), Certainty.SHORTENED
                )
        if vocabulary.MONEY.search(text) or vocabulary.PLAN.search(text):
            return HeaderMeaning(header, reason="other_figure")
        return self._by_everyday_words(header, text, matches) if matches else HeaderMeaning(header)

    def _by_everyday_words(
        self, header: str, text: str, matches: Sequence[EverydayMatch]
    ) -> HeaderMeaning:
        names, match = tuple(m.parameter for m in matches), matches[0]
        parameter = self.names.parameters[match.parameter]
        series = _everyday_series(parameter, match, text)
        meaning = HeaderMeaning(header, candidates=names, unknown=match.unknown, draft=series)
        if len(matches) > 1 and match.item and not match.unknown:
            problem = SEVERAL.format(header=shorten(header), names=self.names.in_words(names))
            return replace(meaning, reason="unclear", problem=problem, certainty=Certainty.EVERYDAY)
        if len(matches) > 1 or match.unknown or not (match.sure or match.unit):
            return replace(meaning, certainty=Certainty.HINTED)
        total = bool(vocabulary.TOTAL.search(text)) and parameter.adds_up
        return replace(meaning, series=series, certainty=Certainty.EVERYDAY, total=total)

    def _checked(self, meaning: HeaderMeaning) -> HeaderMeaning:
        """Return the meaning as it is if the scope has such a series and the unit suits it."""
        if meaning.series is None:
            return meaning
        series = self._in_scope(meaning.series, meaning.certainty)
        meaning = replace(meaning, series=series, draft=series)
        index = self.names.parameters[series.parameter].per
        if meaning.certainty is Certainty.EVERYDAY and index and index.named and not series.item:
            return replace(meaning, series=None, certainty=Certainty.HINTED)
        try:
            check_series(series, self.scope)
        except Invalid as unclear:
            problem = unclear.message
            if unclear.code != "undeclared":
                problem = OF.format(name=self.scope.name(series.key), message=problem)
            return replace(meaning, series=None, reason="unclear", problem=problem)
        return meaning

    def _in_scope(self, series: SeriesLayout, certainty: Certainty) -> SeriesLayout:
        """Where there is only one source, a header need not name it, or may name a tariff."""
        known = [item for name, item in self.scope.series if name == series.parameter]
        if len(known) != 1 or not (self.scope.closed or certainty is Certainty.EVERYDAY):
            return series
        if series.item not in known and vocabulary.is_tariff(series.item):
            return series.but(item=known[0], part=series.item)
        return series if series.item else series.but(item=known[0])


def _as_one_text(pieces: Sequence[HeaderText]) -> str:
    texts = (f"({p.text})" if p.form is TextForm.UNIT else p.text for p in pieces)
    return " ".join(dict.fromkeys(texts))


def _everyday_series(parameter: Parameter, match: EverydayMatch, text: str) -> SeriesLayout:
    unit, item, part = match.unit, match.item, vocabulary.PART_NAME.search(text)
    per_day = any(kind == "per_day" for kind, _ in statements.statements_in(text))
    if per_day and parameter.adds_up and not PER_DAY.search(unit):
        unit = f"{unit or parameter.unit}/day"
    if part and (parameter.splits or (parameter.per and not parameter.per.named)):
        item = part[0]
    return SeriesLayout(parameter=parameter.name, item=item, unit=unit)


def _loosened(text: HeaderText) -> HeaderText:
    return text._replace(form=TextForm.LOOSE) if text.form is TextForm.JOINED else text


def _without(wanted: re.Pattern[str], pieces: Sequence[HeaderText]) -> tuple[list[HeaderText], str]:
    """Take such words out of a header, except from an item's name, and return the first of them."""
    kept: list[HeaderText] = []
    taken: list[str] = []
    for piece in pieces:
        if piece.form is TextForm.SQUARE:
            kept.append(piece)
            continue
        parts = _ITEM_IN_BRACKETS.split(piece.text)
        taken += (found[0].strip() for part in parts[::2] for found in wanted.finditer(part))
        parts[::2] = [re.sub(r"\(\s*\)", "", wanted.sub(" ", part)) for part in parts[::2]]
        if text := " ".join("".join(parts).split()):
            kept.append(piece._replace(text=text) if taken else piece)
    return kept, next(iter(taken), "")
