"""§4.1.4: clearing land by fire, equation 9."""

from methodologies.definition import (
    Block,
    Equation,
    Kind,
    Number,
    Parameter,
    Ruling,
    Text,
    Usual,
    given,
    items,
    total,
)
from methodologies.tools import slips, usual

from .land import CARBON_TO_CO2, CULTIVATION, PLOT, area

BURNING = Ruling(
    "burning",
    Text(
        "The factor for gases other than CO₂ is 1.06 by default. The tool allows 1 for open "
        "burning, but its Annex 3 derives the 1.06 from open fires, so using 1 counts as an "
        "override. The biomass burnt is taken per rai; the text says both rai and hectare.",
        "ค่าปรับสำหรับก๊าซอื่นนอกจาก CO₂ มีค่าตั้งต้น 1.06 เอกสารให้ใช้ 1 สำหรับการเผาในที่โล่ง "
        "แต่ภาคผนวก 3 ได้ค่า 1.06 มาจากการเผาในที่โล่ง การใช้ 1 จึงถือเป็นการแทนค่าตั้งต้น "
        "ส่วนปริมาณชีวมวลที่เผาใช้หน่วยต่อไร่ เพราะเอกสารระบุทั้งไร่และเฮกตาร์",
    ),
)


def _sampled(name: str, label: Text, unit: str, table: Text, within: Usual) -> Parameter:
    return Parameter(
        name,
        label,
        unit,
        per=PLOT,
        clause="§6.2.1",
        data_source=Text("Sample plots, or {table}", "แปลงตัวอย่าง หรือ {table}").format(table=table),
        method=Text(
            "Each year. A mean of sample plots is within 10% at 90% confidence.",
            "ประเมินทุกปี ค่าเฉลี่ยจากแปลงตัวอย่างต้องคลาดเคลื่อนไม่เกินร้อยละ 10 ที่ความเชื่อมั่นร้อยละ 90",
        ),
        usual=within,
    )


A_FR = area("A_FR", Text("Area burnt", "พื้นที่ที่เผาทำลายชีวมวล"), Kind.AMOUNT, PLOT)
B = _sampled(
    "b",
    Text("Dry biomass burnt", "ปริมาณชีวมวลแห้งที่ถูกเผา"),
    "tDM/rai",
    Text("IPCC GPG-LULUCF 2003, table 3A.1.4", "IPCC GPG-LULUCF 2003 ตารางที่ 3A.1.4"),
    usual.between("0.1", "80", slips.KILOGRAMS),
)
R = _sampled(
    "R",
    Text("Root-to-shoot ratio", "อัตราส่วนชีวมวลใต้ดินต่อเหนือดิน"),
    "-",
    Text("IPCC 2019, table 4.4", "IPCC 2019 ตารางที่ 4.4"),
    usual.between("0.05", "4", slips.AS_PERCENTAGE),
)
C_BB = Parameter(
    "c_BB",
    Text("Factor for gases other than CO₂", "ค่าคงที่สำหรับก๊าซอื่นที่ไม่ใช่ CO₂"),
    "-",
    per=PLOT,
    default="1.06",
    clause="§4.1.4",
    data_source=Text("Annex 3", "ภาคผนวก 3"),
    usual=usual.between("1", "1.2"),
)
PE_BB = Equation(
    "PE_BB",
    Text("Emissions from burning biomass", "การปล่อยจากการเผาทำลายชีวมวล"),
    CARBON_TO_CO2 * Number("0.47") * total(items(A_FR), A_FR * B * (C_BB + R)),
    clause="§4.1.4 (9)",
    applies=given(A_FR),
    rulings=(BURNING,),
)

BLOCK = Block(
    "burning",
    Text("Burning in the field", "การเผาทำลายชีวมวลในแปลง"),
    (A_FR, B, R, C_BB),
    optional=True,
    group=CULTIVATION,
)
