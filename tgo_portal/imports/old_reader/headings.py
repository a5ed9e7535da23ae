"""Which series a header means, and in what unit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from methodologies.engine import units
from methodologies.engine.faults import Invalid, series_name
from methodologies.engine.given_values import read_item
from methodologies.engine.numbers import shorten
from methodologies.engine.parameters import Kind, Parameter
from methodologies.engine.text import NO_TEXT, Text

from . import header_units, vocabulary
from .cells import fold, tidy, words
from .names import Form, Fragment, Names, Naming
from .numbers import DASHES
from .scope import Key, Target

NOT_A_PARAMETER = Text("Not a parameter of this methodology.", "ไม่ใช่พารามิเตอร์ของระเบียบวิธีนี้")
NOT_A_READING = Text("Not one of this activity's readings.", "ไม่ใช่ค่าตรวจวัดของกิจกรรมนี้")
LEFT_OUT = Text("Left out by your choice.", "คุณเลือกไม่นำเข้า")
MISSPELT = Text(
    "“{header}” is not a parameter. Is it {name}?", "“{header}” ไม่ใช่พารามิเตอร์ หมายถึง {name} หรือไม่"
)
SEVERAL = Text("“{header}” could be any of {names}.", "“{header}” อาจหมายถึง {names}")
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
UNDECLARED = Text(
    "{name} is not among the activity's sources. Add it in the set-up, or say what it is.",
    "{name} ไม่อยู่ในแหล่งข้อมูลของกิจกรรม โปรดเพิ่มในหน้าตั้งค่ากิจกรรม หรือระบุว่าเป็นค่าใด",
)
OF = Text("{name}: {message}", "{name}: {message}")


@dataclass
class Heading:
    header: str
    target: Target | None = None
    reason: Text = NO_TEXT
    unclear: bool = False
    by_hand: bool = False
    about: str = ""  # the parameter that it names, even if unclearly
    total: bool = False  # says that it adds other columns up
    shortened: bool = False  # is only the beginning of a label

    @property
    def key(self) -> str:
        return self.header[:200]


def standard_header(key: Key, unit: str) -> str:
    """As our own templates have it."""
    pure = unit in ("-", "fraction", units.FUEL_UNIT)
    return series_name(*key) + ("" if pure else f" ({unit})")


def read_heading(pieces: Sequence[Fragment], names: Names) -> Heading:
    """`pieces` are the texts that head a run of figures, from one cell or from several."""
    heading = Heading(" · ".join(dict.fromkeys(piece.text for piece in pieces)))
    try:
        if heading.key in names.scope.mappings:
            _by_hand(heading, pieces, names)
        elif standard := _standard(pieces, names):
            heading.target = standard
        else:
            _by_name(heading, pieces, names)
    except Invalid as problem:
        heading.target, heading.reason, heading.unclear = None, problem.message, True
    return heading


def _standard(pieces: Sequence[Fragment], names: Names) -> Target | None:
    """A template's header is matched whole, since an item's name may hold anything."""
    if not pieces or not names.scope.closed:
        return None
    for key, unit in names.scope.series.items():
        if key[1] and pieces[-1].text == words(tidy(standard_header(key, unit))):
            return Target(*key, unit if pieces[-1].text.endswith(")") else "")
    return None


def _by_hand(heading: Heading, pieces: Sequence[Fragment], names: Names) -> None:
    target, heading.by_hand = names.scope.mappings[heading.key], True
    if target.parameter not in names.parameters:
        heading.reason = LEFT_OUT
        return
    stated = (
        header_units.bare(fragment.text)
        for piece in pieces
        for fragment in (piece, *names.read(piece.text).fragments)
        if header_units.is_unit(fragment.text)
    )
    heading.target = _checked(target._replace(unit=target.unit or next(stated, "")), names)


def _by_name(heading: Heading, pieces: Sequence[Fragment], names: Names) -> None:
    header = shorten(heading.header)
    candidates, fragments = _candidates(pieces, names)
    if not candidates:
        if close := next(filter(None, (names.resembles(p.text) for p in pieces)), None):
            raise Invalid("unclear", MISSPELT.format(header=header, name=close))
        other = any(names.is_other_quantity(piece.text) for piece in pieces)
        heading.reason = NOT_A_READING if other else NOT_A_PARAMETER
        return
    if len(candidates) > 1:
        raise Invalid("unclear", SEVERAL.format(header=header, names=", ".join(candidates)))
    heading.about = candidates[0]
    details = _Details(names.parameters[candidates[0]], names, header)
    for fragment in fragments:
        details.take(fragment)
    heading.total = details.total
    namings = [naming for piece in pieces if (naming := names.read(piece.text)).candidates]
    heading.shortened = bool(namings) and all(naming.shortened for naming in namings)
    heading.target = details.target() if details.total else _checked(details.target(), names)


def _candidates(pieces: Sequence[Fragment], names: Names) -> tuple[list[str], list[Fragment]]:
    """The parameters that the pieces can name together, and all that is left of their text."""
    namings: list[Naming] = []
    fragments: list[Fragment] = []
    for piece in pieces:
        naming = names.read(piece.text)
        named_already = piece.form is Form.SQUARE and any(n.by_symbol for n in namings)
        if (
            naming.candidates
            and piece.form is not Form.UNIT
            and not (named_already and naming.fragments)
        ):
            namings.append(naming)
        else:
            fragments += naming.fragments if piece.form is Form.LOOSE else [piece]
    strongest = [naming for naming in namings if naming.by_symbol] or namings
    for naming in namings:
        spare = naming not in strongest  # a description that happens to begin like a label
        fragments += [
            f._replace(form=Form.LOOSE) if spare and f.form is Form.JOINED else f
            for f in naming.fragments
        ]
    named = [naming.candidates for naming in strongest]
    if not named and not any(names.is_other_quantity(piece.text) for piece in pieces):
        named = [found for f in fragments if (found := names.having_item(f.text))]  # ดีเซล (ลิตร)
    every = list(dict.fromkeys(name for candidates in named for name in candidates))
    common = [name for name in every if all(name in candidates for candidates in named)]
    declared = [name for name in common if any(name == key[0] for key in names.scope.series)]
    return (declared if names.scope.closed else []) or common or every, fragments


@dataclass
class _Details:
    """What the text around a parameter's name says of its item and unit."""

    parameter: Parameter
    names: Names
    header: str
    total: bool = False
    per_day: bool = False
    units: list[str] = field(default_factory=list)
    items: list[str] = field(default_factory=list)
    descriptions: list[str] = field(default_factory=list)

    def take(self, fragment: Fragment) -> None:
        text, form = fragment
        if form is Form.JOINED:
            text = re.sub("[,_]y$", "", text)  # FC_PJ,diesel,y
        item = self.names.item(self.parameter.name, text) if form is not Form.UNIT else None
        if item:
            self.items.append(item)
        elif fold(text) in vocabulary.NO_ITEM or text in DASHES or self._repeats_name(text):
            return
        elif self.parameter.adds_up and vocabulary.AVERAGE.search(text):
            raise Invalid("unclear", self._message(NOT_A_SUM))
        elif vocabulary.is_total(text):
            self.total = True
        elif form is Form.UNIT or self._is_unit(text, form):
            self.units.append(header_units.bare(text))
        elif form is Form.SQUARE and not vocabulary.DOUBT.fullmatch(text):
            self.items.append(text)
        else:
            self._take_words(text, form)

    def target(self) -> Target:
        takes_items = self.parameter.splits or self.parameter.per is not None
        parts = [text for text in self.descriptions if takes_items and vocabulary.is_part(text)]
        needs_item = self.parameter.per and self.parameter.per.named and not self.total
        items = self.items or parts[-1:] or (self.descriptions[-1:] if needs_item else [])
        sizes = {self._size(unit): unit for unit in self.units}
        for different in (list(dict.fromkeys(items)), list(sizes.values())):
            if len(different) > 1:
                both = {"one": shorten(different[0]), "other": shorten(different[1])}
                raise Invalid("unclear", self._message(TWO_MEANINGS, **both))
        unit = next(iter(self.units), "")
        if self.per_day and self.parameter.adds_up and not header_units.PER_DAY.search(unit):
            unit = f"{unit or self.parameter.unit}/day"
        return Target(self.parameter.name, next(iter(items), ""), unit)

    def _repeats_name(self, text: str) -> bool:
        naming = self.names.read(text)
        return self.parameter.name in naming.candidates and not naming.fragments

    def _is_unit(self, text: str, form: Form) -> bool:
        """In square brackets, L or m2 is more likely a meter's name."""
        if form is Form.SQUARE and re.fullmatch(r".\d?", text):
            return header_units.suits(self.parameter, text)
        return header_units.is_unit(text)

    def _take_words(self, text: str, form: Form) -> None:
        pieces = [piece for piece in re.split(r"[\s,;:]+", text) if piece]
        known = [p for p in pieces if self._is_known(p)]
        if len(pieces) > 1 and len(known) == len(pieces):  # (diesel, L)
            for piece in pieces:
                self.take(Fragment(piece, form))
            return
        may_be_unit = form is Form.ROUND and len(pieces) == 1 and len(text) < 13
        doubtful = form is Form.JOINED or may_be_unit or (known and form is Form.ROUND)
        if vocabulary.DOUBT.search(text) or (doubtful and not vocabulary.is_part(text)):
            raise Invalid("unclear", self._message(UNKNOWN_WORDS, words=shorten(text)))
        for piece in known:
            if len(piece) > 1:
                self.take(Fragment(piece, Form.LOOSE))
        self.per_day |= not known and bool(header_units.PER_DAY.search(text))
        self.descriptions.append(text)

    def _is_known(self, text: str) -> bool:
        item = self.names.item(self.parameter.name, text)
        return bool(item) or (text != "หน่วย" and header_units.suits(self.parameter, text))

    def _size(self, unit: str) -> object:
        if self.parameter.unit_from is not None and units.is_unit(unit):
            return units.canonical(unit)
        suits = header_units.suits(self.parameter, unit)
        return header_units.check(self.parameter, unit) if suits else fold(unit)

    def _message(self, message: Text, **fields: str) -> Text:
        return message.format(header=self.header, name=self.parameter.name, **fields)


def _checked(target: Target, names: Names) -> Target:
    """The target, if the activity has such a series and the unit suits it."""
    scope, parameter = names.scope, names.parameters[target.parameter]
    declared = [item for name, item in scope.series if name == parameter.name]
    if scope.closed and not target.item and len(declared) == 1:
        target = target._replace(item=declared[0])
    name = series_name(target.parameter, shorten(target.item))
    if parameter.kind is Kind.YEARLY or (scope.closed and target.item not in declared):
        raise Invalid("undeclared", UNDECLARED.format(name=name))
    try:
        item = read_item(parameter, target.item)
        header_units.check(parameter, target.unit, scope.series.get(target[:2], ""))
    except Invalid as problem:
        raise Invalid(problem.code, OF.format(name=name, message=problem.message)) from None
    return target._replace(item=item)
