"""Finding a parameter's symbol or label, and an item's name, in a header's text."""

import difflib
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from functools import cache, lru_cache
from typing import NamedTuple

from methodologies import catalogue
from methodologies.engine.parameters import Kind, Parameter
from methodologies.engine.quantities import describe
from methodologies.engine.text import Text, joined, same

from ...cells.values import fold, plain_text
from ...scope import ImportScope


class TextForm(Enum):
    """How a piece of text stands beside the name."""

    SQUARE = auto()  # FC_PJ[diesel], or under "item"
    ROUND = auto()  # EG_PJ (MWh)
    UNIT = auto()  # in a row or column of units
    JOINED = auto()  # EG_PJ_old, or the rest of a label: it changes what the name means
    LOOSE = auto()


class HeaderText(NamedTuple):
    text: str
    form: TextForm


class NameMatch(NamedTuple):
    candidates: tuple[str, ...]  # the parameters that it may name
    fragments: tuple[HeaderText, ...]  # the rest of the text
    by_symbol: bool = False
    shortened: bool = False  # only the beginning of a label


_BRACKETS = re.compile(r"\[(.*)\]|\(((?:[^()]|\([^()]*\))*)\)")
_NUMBERING = re.compile(r"^\d{1,2}[.)]\s+")
_BOUNDARY = re.compile(r"[\s_,:/=–-]+|\.(?=[a-z]{3})|(?<=[a-zA-Z])(?=[\dก-๛])")
_ITEM_FILLER = re.compile("^(น้ำมัน|สุกร|หมู|ก๊าซ|แก๊ส)|(pigs?|oil|fuel|s)$")
_ITEM_NICKNAMES = {"แม่": "sow", "พ่อ": "boar", "fattener": "fattening", "petrol": "gasoline"}
_OTHER_BRACKETS = str.maketrans("（）{}［］", "()()[]")
# What TGO's documents and their readers add to a label, or say in other words. All are folded.
_LABEL_FILLER = re.compile(
    "^ปริมาณ|^net|พลังงาน|สุทธิ|ก๊าซ(?=มีเทน)|(ใน|จาก|สำหรับ)การดำเนินโครงการ|โดยใช้ข้อมูลการตรวจวัด"
    "|ประเภทi|ในปีy|(?<=from)the|(?<=to)the"
)
_SAME_WORDS = (
    ("generation|produced|production|made", "generated"),
    ("consumption|consumed|usage|use$", "used"),
    ("^(.+)ที่ใช้$", r"การใช้\1"),
)
_LONGEST = 200


class ParameterNames:
    def __init__(self, scope: ImportScope) -> None:
        self.scope = scope
        self.parameters = scope.methodology.parameters
        self.read = lru_cache(maxsize=4096)(self._read)
        entered = [p for p in self.parameters.values() if p.kind is not Kind.YEARLY]
        self._symbols, self._labels = defaultdict(list), defaultdict(list)
        for parameter in entered:
            for symbol in _spellings(parameter):
                self._symbols[symbol].append(parameter.name)
            for label in {_fold_label(words) for text in parameter.labels for words in text}:
                self._labels[label].append(parameter.name)
        printed = [fold(describe(p).symbol) for p in entered]
        exact = zip(printed, entered, strict=True)
        self._symbols |= {s: [p.name] for s, p in exact if printed.count(s) == 1}
        self._symbols |= {fold(p.name): [p.name] for p in entered}
        self._items = {p.name: self._item_names(p) for p in entered}
        self._own_items = {(name, fold(item)): item for name, item in scope.series if item}

    def item(self, parameter: str, text: str) -> str | None:
        """Return the item that the text names, if it is one that we know of."""
        if (parameter, text) in self.scope.series:
            return text
        own = self._own_items.get((parameter, fold(text)))
        return own or self._items[parameter].get(_fold_item(text))

    def items_of(self, parameter: str) -> list[str]:
        """List the items that the file may give: the scope's, or failing those the known ones."""
        own = [item for name, item in self.scope.series if name == parameter]
        index = self.parameters[parameter].per
        if self.scope.closed or not (index and index.named):
            return own if self.scope.closed else [""]
        return list(dict.fromkeys([*filter(None, own), *index.known]))

    def in_words(self, parameters: Iterable[str]) -> Text:
        """List parameters: for an activity's user by label, for a case's author by symbol."""
        labels = (self.parameters[n].label if self.scope.closed else same(n) for n in parameters)
        return joined(labels)

    def item_spellings(self, parameter: str) -> dict[str, str]:
        """Return each folded name by which an item of the parameter may go, with that item."""
        own = {text: item for (name, text), item in self._own_items.items() if name == parameter}
        return self._items[parameter] | own

    def having_item(self, text: str) -> tuple[str, ...]:
        return tuple(name for name, items in self._items.items() if _fold_item(text) in items)

    def resembles(self, text: str) -> str | None:
        """Return the parameter that a header may be a misspelling of."""
        core = _fold_label(_BRACKETS.sub("", text[:_LONGEST]))
        if len(core) < 4 or self.is_other_quantity(text):
            return None
        if begins := next((s for s in self._symbols if len(s) > 3 and core.startswith(s)), None):
            return self._symbols[begins][0]
        for known, likeness in ((self._symbols, 0.75), (self._labels, 0.9)):
            alike = [name for name in known if name[:1] == core[0]]
            if close := difflib.get_close_matches(core, alike, n=1, cutoff=likeness):
                return known[close[0]][0]
        return None

    def is_other_quantity(self, text: str) -> bool:
        """Say whether it is a fixed value, a result or another methodology's parameter."""
        name = fold(_BRACKETS.sub("", text[:_LONGEST]))
        return name in _all_symbols() and name not in self._symbols

    def _read(self, text: str) -> NameMatch:
        text = _NUMBERING.sub("", text[:_LONGEST].translate(_OTHER_BRACKETS))
        for end in (len(text), *(found.start() for found in _BRACKETS.finditer(text))):
            if label := self._labels.get(_fold_label(text[:end])):  # it may have brackets itself
                return self._with_symbol(NameMatch(tuple(label), _fragments(text[end:])))
        loose = _BRACKETS.sub(" ", text).strip()
        bracketed = tuple(f for f in _fragments(text) if f.form is not TextForm.LOOSE)
        if self.is_other_quantity(loose):
            return NameMatch((), _fragments(text))
        named = self._leading(loose)
        return self._with_symbol(named._replace(fragments=named.fragments + bracketed))

    def _leading(self, text: str) -> NameMatch:
        """Find the longest name that begins the text, or else a symbol among its words."""
        cuts = [(len(text), len(text)), *(m.span() for m in _BOUNDARY.finditer(text))][:30]
        for end, rest in sorted(cuts, reverse=True):
            if found := self._symbols.get(fold(text[:end])):
                apart = " " in text[end:rest] and len(fold(text[:end])) > 2
                fragments = _some(text[rest:], TextForm.LOOSE if apart else TextForm.JOINED)
                return NameMatch(tuple(found), fragments, by_symbol=True)
        for word in text.split():
            if len(fold(word)) > 2 and (found := self._symbols.get(fold(word))):
                return NameMatch(tuple(found), _some(text.replace(word, ""), TextForm.LOOSE), True)
        folded = _fold_label(text)
        if label := max(
            (one for one in self._labels if folded.startswith(one)), key=len, default=""
        ):
            ends = [n for n in range(len(text) + 1) if _fold_label(text[:n]) == label]
            end = max(ends, default=0)
            return NameMatch(tuple(self._labels[label]), _some(text[end:], TextForm.JOINED))
        return self._shortened(text) or NameMatch((), _some(text, TextForm.LOOSE))

    def _shortened(self, text: str) -> NameMatch | None:
        """Match enough of a label to leave no doubt: "Electricity generated", not "Methane"."""
        start = _fold_label(text)
        if len(start) < 8 or (text.isascii() and " " not in text):
            return None
        labels = [label for label in self._labels if label.startswith(start)]
        if len(labels) != 1 or 5 * len(start) < 2 * len(labels[0]):
            return None
        return NameMatch(tuple(self._labels[labels[0]]), (), shortened=True)

    def _with_symbol(self, named: NameMatch) -> NameMatch:
        """A symbol after a description decides: Power sold (EG_PJ)."""
        for fragment in () if named.by_symbol else named.fragments:
            inner = _BRACKETS.sub("", fragment.text)
            if found := self._symbols.get(fold(inner)):
                others = [f for f in named.fragments if f is not fragment]
                others += [f for f in _fragments(fragment.text) if f.form is not TextForm.LOOSE]
                loosened = (
                    f._replace(form=TextForm.LOOSE) if f.form is TextForm.JOINED else f
                    for f in others
                )
                return NameMatch(tuple(found), tuple(loosened), by_symbol=True)
        return named

    @staticmethod
    def _item_names(parameter: Parameter) -> dict[str, str]:
        known = parameter.per.known if parameter.per else {}
        names = {_fold_item(name): key for key, label in known.items() for name in (key, *label)}
        return names | {word: key for word, key in _ITEM_NICKNAMES.items() if key in known}


def _spellings(parameter: Parameter) -> set[str]:
    """Spell the name and the printed symbol with and without the subscripts for item and year."""
    letter = parameter.per.letter if parameter.per else "i"
    printed = re.sub(rf"([_,]{letter})?([_,]y)?$", "", describe(parameter).symbol)
    prefix = parameter.name.rpartition(".")[0]
    stems = {parameter.name, printed, prefix + printed}
    endings = ("", "y", letter, f"{letter}y") if parameter.per else ("", "y")
    return {fold(stem + ending) for stem in stems for ending in endings}


@cache
def _all_symbols() -> frozenset[str]:
    quantities = (
        describe(node)
        for edition in catalogue.editions()
        for node in (*edition.parameters.values(), *edition.equations.values())
    )
    return frozenset(fold(name) for q in quantities for name in (q.name, f"{q.name}y", q.symbol))


def _fragments(text: str) -> tuple[HeaderText, ...]:
    def bracketed() -> Iterator[HeaderText]:
        for square, parenthesised in _BRACKETS.findall(text):
            for piece in re.split(r"\]\s*\[", square):
                yield from _some(piece, TextForm.SQUARE)
            yield from _some(parenthesised, TextForm.ROUND)

    return (*_some(_BRACKETS.sub(" ", text), TextForm.LOOSE), *bracketed())


def _some(text: str, form: TextForm) -> tuple[HeaderText, ...]:
    text = text.strip() if form is TextForm.SQUARE else text.strip(" ,:_*=–-")
    return (HeaderText(text, form),) if text else ()


@lru_cache(maxsize=4096)
def _fold_label(text: str) -> str:
    label = _LABEL_FILLER.sub("", fold(text))
    for pattern, usual in _SAME_WORDS:
        label = re.sub(pattern, usual, label)
    return label


def _fold_item(text: str) -> str:
    return _ITEM_FILLER.sub("", fold(plain_text(text)))
