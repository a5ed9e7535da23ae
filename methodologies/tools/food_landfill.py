"""The landfill tool as the two food methodologies call it, in its decay or lifetime form."""

from methodologies.definition import (
    Assumption,
    Block,
    Equation,
    Expr,
    ForItem,
    Number,
    Option,
    Parameter,
    Text,
    rounded,
    switch,
)

from .common import GWP_CH4
from .landfill import TOOL, Landfill

LANDFILL = Landfill()
MODEL = Option(
    "landfill_model",
    Text("Form of the landfill tool", "รูปแบบการคำนวณหลุมฝังกลบ"),
    {
        "decay": Text("Decay: each year as it comes", "การย่อยสลายรายปี (คิดทีละปี)"),
        "lifetime": Text("Lifetime: years 2 to 100 at once", "ตลอดอายุ (คิดปีที่ 2 ถึง 100 ในคราวเดียว)"),
    },
    note=Text(
        "Choose the form that the project was registered with. The two are not interchangeable, "
        "and the choice cannot change once a period is submitted.",
        "เลือกรูปแบบที่ใช้ตอนขึ้นทะเบียนโครงการ ทั้งสองแบบใช้แทนกันไม่ได้ และเปลี่ยนไม่ได้เมื่อส่งรายงานแล้ว",
    ),
    settled=True,
)

BY_DECAY = Assumption(
    "decay",
    Text(
        "Methane counts in the year that it would have formed, so the first years are the lowest.",
        "นับก๊าซมีเทนในปีที่จะเกิดขึ้นจริง ปีแรก ๆ จึงได้น้อยที่สุด",
    ),
)

_CF_ROUNDED = Equation(
    "CF_2",
    Text(
        "Landfill conversion factor, to two places", "แฟกเตอร์การปล่อยของหลุมฝังกลบ ปัดเป็นทศนิยมสองตำแหน่ง"
    ),
    rounded(LANDFILL.CF, 2),
    unit="tCO2e/t",
    clause=TOOL,
)
_FOOD_COEFFICIENT = Number("1.00")


def landfilled_food(name: str, this_year: Expr, whole_year: Expr, history: Parameter) -> Expr:
    return switch(
        MODEL,
        decay=ForItem("food", LANDFILL.decay(name, this_year, whole_year, history)),
        lifetime=(1 - LANDFILL.f) * this_year * _FOOD_COEFFICIENT * _CF_ROUNDED * Number("0.1"),
    )


def landfill_block(history: Parameter) -> Block:
    label = Text("The landfill that the food would have gone to", "หลุมฝังกลบในกรณีฐาน")
    return Block("landfill", label, (MODEL, *LANDFILL.members, history, GWP_CH4))
