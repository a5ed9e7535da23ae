"""§5.1: leakage where growing biomass pushes earlier uses of the land elsewhere."""

from collections.abc import Iterator

from methodologies.definition import (
    Block,
    Equation,
    Number,
    Parameter,
    Refusal,
    Ruling,
    Text,
    Usual,
    given,
    maximum,
    ruling_effects,
    switch,
    when,
)
from methodologies.tools import slips

from .cultivation import CULTIVATED
from .land import CULTIVATION
from .project import BE_HOST, LARGE, SCALE, SMALL

EXACTLY_TEN = Ruling(
    "displacement_of_ten",
    Text(
        "§5.1 covers a displacement below 10% and above 10%. Exactly 10% takes the 15% leakage.",
        "ข้อ 5.1 ระบุเฉพาะกรณีต่ำกว่าและสูงกว่าร้อยละ 10 กรณีเท่ากับร้อยละ 10 พอดีจึงคิดการปล่อยร้อยละ 15",
    ),
    matters=ruling_effects.has_value(
        lambda share: share == 10, "displaced_households", "displaced_production"
    ),
)
_NONE_IF_LARGE = Text(
    "A large project may not displace earlier activities at all.",
    "โครงการขนาดใหญ่ต้องไม่มีการโยกย้ายกิจกรรมก่อนโครงการ",
)
_OVER_HALF = Text(
    "Above 50% this tool does not apply, and TGO must approve a new method.",
    "หากเกินร้อยละ 50 จะใช้เครื่องมือนี้ไม่ได้ และต้องเสนอวิธีการใหม่ให้ อบก. พิจารณา",
)
_NEEDS_BASELINE = Text(
    "A displacement of 10% or more costs 15% of BE − PE, so the host's baseline is required.",
    "การโยกย้ายตั้งแต่ร้อยละ 10 ต้องคิดร้อยละ 15 ของ BE − PE จึงต้องระบุกรณีฐานของระเบียบวิธีหลัก",
)


def _indicator(name: str, label: Text) -> Parameter:
    return Parameter(
        f"displaced_{name}",
        label,
        "%",
        clause="§5.1",
        data_source=Text(
            "Land-management records, local authorities' records and interviews",
            "บันทึกการจัดการที่ดิน บันทึกของหน่วยงานท้องถิ่น และการสัมภาษณ์ผู้มีส่วนได้ส่วนเสีย",
        ),
        method=Text(
            "0 if the land was abandoned, or if its earlier use goes on inside the boundary.",
            "ใช้ 0 หากเดิมเป็นที่ดินทิ้งร้าง หรือการใช้ที่ดินเดิมยังดำเนินต่อไปภายในขอบเขตโครงการ",
        ),
        usual=Usual("1", "100", (slips.AS_FRACTION,), zero="always"),
    )


INDICATORS = (
    _indicator("households", Text("Households displaced", "ร้อยละของครัวเรือนที่ถูกโยกย้าย")),
    _indicator("production", Text("Main produce displaced", "ร้อยละของผลผลิตหลักที่ถูกโยกย้าย")),
)
_COUNTS = maximum(*INDICATORS) >= Number("10", "%")


def _refusals() -> Iterator[Refusal]:
    for share in INDICATORS:
        yield Refusal(LARGE & (share > 0), share.name, _NONE_IF_LARGE)
        yield Refusal(SMALL & (share > Number("50", "%")), share.name, _OVER_HALF)
    yield Refusal(SMALL & _COUNTS & ~given(BE_HOST), BE_HOST.name, _NEEDS_BASELINE)


def leakage(baseline: Equation, project: Equation) -> Equation:
    lost = Number("0.15") * maximum(baseline - project, 0)
    return Equation(
        "LE_BC",
        Text("Leakage from displacing earlier activities", "การปล่อยจากการโยกย้ายกิจกรรมก่อนโครงการ"),
        switch(SCALE, small=when(_COUNTS, lost), large=0),
        clause="§5.1",
        applies=CULTIVATED,
        rules=tuple(_refusals()),
        rulings=(EXACTLY_TEN,),
    )


BLOCK = Block(
    "displacement",
    Text("Earlier uses of the land", "การโยกย้ายกิจกรรมก่อนโครงการ"),
    INDICATORS,
    group=CULTIVATION,
)
