"""The doubts that one header raises, and the series that it has once they are answered."""

from collections.abc import Collection

from methodologies.engine.numbers import plain, shorten
from methodologies.engine.text import Text, same

from ...cells.addresses import Place
from ...layout import SeriesLayout
from ..draft import ProposalContext
from ..questions import LEAVE_OUT, Remark
from ..wording import statements, vocabulary
from .meanings import Certainty, HeaderMeaning

UNKNOWN_WORDS = Text(
    "“{header}” was read as {name}, but “{words}” was not understood. Does it change the figures?",
    "อ่าน “{header}” เป็น {name} แต่ไม่เข้าใจคำว่า “{words}” คำนี้ทำให้ความหมายของตัวเลขเปลี่ยนไปหรือไม่",
)
ONLY_ONE_LEFT = Text(
    "“{header}” does not say what it is. It was read as {name}, which nothing else gives.",
    "“{header}” ไม่ได้ระบุว่าเป็นค่าใด จึงอ่านเป็น {name} ซึ่งยังไม่มีข้อมูลจากที่อื่น",
)
WHAT_IS_IT = Text(
    "“{header}” is not read, but may be {names}. What is it?",
    "ยังไม่ได้อ่าน “{header}” ซึ่งอาจเป็น {names} คอลัมน์นี้คือค่าใด",
)
WHICH_ITEM = Text(
    "“{label}” is not among the activity's sources ({kind}). "
    "Add it in the set-up, or say which it is.",
    "“{label}” ไม่อยู่ในแหล่งข้อมูลของกิจกรรม ({kind}) โปรดเพิ่มในหน้าตั้งค่ากิจกรรม หรือระบุว่าเป็นรายการใด",
)
READ_AS = Text("Read it as {name}, in {unit}", "อ่านเป็น {name} หน่วย {unit}")
OWN_UNIT = Text("its usual unit", "ตามปกติ")

_MOST_CHOICES = 12
Settled = tuple[SeriesLayout | None, list[Remark]]


def settle_meaning(
    meaning: HeaderMeaning, place: Place, context: ProposalContext, read: Collection[str] = ()
) -> Settled:
    """`read` names the parameters that the table's other columns give."""
    key = f"column:{meaning.header[:200]}"
    if meaning.problem:
        options = _options(meaning, meaning.candidates, context)
        choices = _worded(options, context) | {"skip": LEAVE_OUT}
        doubt = context.answers.stated(key, meaning.problem, [place], choices, "unclear_header")
        return options.get(doubt.answer or ""), [doubt]
    if meaning.certainty is Certainty.HINTED:
        return _hinted(key, meaning, place, context, read)
    if meaning.series and meaning.unknown:
        fields = {"header": shorten(meaning.header), "words": shorten(meaning.unknown)}
        text = UNKNOWN_WORDS.format(name=context.name(meaning.series), **fields)
        choices = _worded({"keep": meaning.series}, context) | {"skip": LEAVE_OUT}
        doubt = context.answers.suspected(key, text, [place], choices)
        return None if doubt.answer == "skip" else meaning.series, [doubt]
    return meaning.series, []


def settle_item(
    meaning: HeaderMeaning, label: str, place: Place, context: ProposalContext
) -> Settled:
    """Ask which item a label is just once, however many columns it parts."""
    draft = meaning.draft
    index = context.parameter(draft).per if draft else None
    if draft is None or index is None or not meaning.problem or draft.item != label:
        return settle_meaning(meaning, place, context)
    if draft.unit and not statements.suits(context.parameter(draft), draft.unit):
        return settle_meaning(meaning, place, context)
    items = context.reader.names.items_of(draft.parameter)
    choices = {item: context.parameter(draft).item_label(item) for item in items if item}
    text = WHICH_ITEM.format(label=shorten(label), kind=index.label)
    key = f"item:{index.label.en}:{label}"
    doubt = context.answers.stated(
        key, text, [place], choices | {"skip": LEAVE_OUT}, "unclear_header"
    )
    return draft.but(item=doubt.answer) if doubt.answer in choices else None, [doubt]


def _hinted(
    key: str, meaning: HeaderMeaning, place: Place, context: ProposalContext, read: Collection[str]
) -> Settled:
    """Ask about an everyday word only where it may be the one source of a parameter."""
    given = {name for name, _ in context.scope.given}
    lacking = [name for name in meaning.candidates if name not in read and name not in given]
    has_unit = meaning.draft and meaning.draft.unit
    options = _options(meaning, lacking, context)
    if not options or (read and (not has_unit or vocabulary.OTHER_FIGURE.search(meaning.header))):
        return None, []
    header, choices = shorten(meaning.header), _worded(options, context)
    if len(options) == 1 and has_unit and not (meaning.unknown or read):
        text = ONLY_ONE_LEFT.format(header=header, name=context.name(next(iter(options.values()))))
        choices |= {"skip": LEAVE_OUT}
    else:
        text = WHAT_IS_IT.format(header=header, names=context.reader.names.in_words(lacking))
        choices = {"skip": LEAVE_OUT} | choices
    doubt = context.answers.suspected(key, text, [place], choices)
    return options.get(doubt.answer or next(iter(choices))), [doubt]


def _options(
    meaning: HeaderMeaning, parameters: Collection[str], context: ProposalContext
) -> dict[str, SeriesLayout]:
    """List the series that the header might be, with the unit and the scale that it states."""
    said = statements.statements_in(meaning.header)
    stated = [words for kind, words in said if kind == "unit"]
    stated += [meaning.draft.unit] if meaning.draft else []
    scales = (
        statements.factor_of(words) for kind, words in said if kind in ("scale", "multiplier")
    )
    scale = plain(factor) if (factor := next(scales, None)) else "1"
    options = {}
    for name in parameters:
        parameter = context.reader.names.parameters[name]
        unit = next((one for one in stated if statements.suits(parameter, one)), "")
        for item in _items(meaning, name, context):
            series = SeriesLayout(parameter=name, item=item, unit=unit, scale=scale)
            options[series.name] = series
    return dict(list(options.items())[:_MOST_CHOICES])


def _items(meaning: HeaderMeaning, parameter: str, context: ProposalContext) -> list[str]:
    items = context.reader.names.items_of(parameter)
    mentioned = context.reader.everyday.item_in(parameter, meaning.header)
    return [mentioned] if mentioned and mentioned in items else items


def _worded(options: dict[str, SeriesLayout], context: ProposalContext) -> dict[str, Text]:
    worded = {}
    for key, series in options.items():
        parameter = context.parameter(series)
        unit = series.unit or context.scope.series.get(series.key) or parameter.unit
        shown = OWN_UNIT if unit in ("unit", "fraction") else same(unit)
        if series.scale != "1":
            shown = same("{unit} × {scale}").format(unit=shown, scale=series.scale)
        worded[key] = READ_AS.format(name=parameter.in_words(series.item), unit=shown)
    return worded
