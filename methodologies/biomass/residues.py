"""§5.2: leakage where the project takes residues from other users, equation 39."""

from methodologies.definition import (
    MONTHS,
    YES_NO,
    Block,
    Equation,
    Kind,
    Note,
    Parameter,
    Refusal,
    Ruling,
    Text,
    given,
    items,
    total,
    when,
)
from methodologies.tools import everyday, slips, usual
from methodologies.tools.common import PER_CENT

from .processing import BRP, LE_BRP
from .project import MEASURED_ON_SITE
from .residue_use import BR, RESIDUE
from .transport import BRT, LE_BRT

FACTOR_UNIT = Ruling(
    "residue_factor_unit",
    Text(
        "The factor of the most carbon-intensive fuel is taken in tCO₂/GJ, as in the table of "
        "parameters, and not in the kgCO₂/TJ printed under equation 39.",
        "ค่าการปล่อยของเชื้อเพลิงที่มีความเข้มข้นของคาร์บอนสูงที่สุดใช้หน่วย tCO₂/GJ ตามตารางพารามิเตอร์ "
        "ไม่ใช่ kgCO₂/TJ ที่ระบุใต้สมการที่ 39",
    ),
)
_DESIGN_DOCUMENT = Text("The project design document", "เอกสารข้อเสนอโครงการ")

SCENARIO = Parameter(
    "scenario",
    Text("Its fate without the project", "สถานการณ์ของชีวมวลส่วนเหลือเมื่อไม่มีโครงการ"),
    "-",
    per=RESIDUE,
    choices={
        "B1": Text("B1: dumped or left to rot in the field", "B1: ทิ้งหรือปล่อยให้ย่อยสลายในไร่นา"),
        "B2": Text(
            "B2: left to decay without air, as in a landfill over 5 m deep",
            "B2: ย่อยสลายแบบไร้อากาศ เช่น ในหลุมฝังกลบลึกมากกว่า 5 เมตร",
        ),
        "B3": Text("B3: burnt in the open, for no use", "B3: เผาทิ้งโดยไม่ควบคุม"),
        "B4": Text("B4: used by others, or of unknown source", "B4: มีผู้ใช้ประโยชน์ หรือระบุแหล่งที่มาไม่ได้"),
    },
    clause="§5.2.1",
    data_source=_DESIGN_DOCUMENT,
    method=Text(
        "A residue that is processed outside the boundary is B4.",
        "ชีวมวลส่วนเหลือที่แปรรูปนอกขอบเขตโครงการถือเป็น B4",
    ),
)
SURPLUS_SHOWN = Parameter(
    "surplus_shown",
    Text("A surplus has been shown", "พิสูจน์ได้ว่ามีปริมาณส่วนเกิน"),
    "-",
    per=RESIDUE,
    default="false",
    choices=YES_NO,
    clause="§5.2.1",
    data_source=_DESIGN_DOCUMENT,
    method=Text(
        "The region (a radius of 250 km, by §2) has at least 25% more than is used, the project's "
        "use included; or the source is known and was unused.",
        "ในภูมิภาค (รัศมี 250 กิโลเมตร ตามข้อ 2) มีปริมาณมากกว่าที่ใช้ รวมการใช้ของโครงการ อย่างน้อยร้อยละ 25 "
        "หรือระบุแหล่งที่มาได้และไม่เคยมีการใช้ประโยชน์",
    ),
)
MOISTURE = Parameter(
    "moisture",
    Text("Moisture of the residue", "ความชื้นของชีวมวลส่วนเหลือ"),
    "%",
    Kind.MEAN,
    everyday=everyday.MOISTURE,
    symbol="moisture_n",
    per=RESIDUE,
    flow=BR,
    weighted_by=BR,
    clause="§6.2.1",
    data_source=MEASURED_ON_SITE,
    method=Text(
        "Measured for each uniform batch, as a share of the wet weight.",
        "วัดทุกชุดที่มีคุณภาพสม่ำเสมอ เป็นร้อยละของน้ำหนักเปียก",
    ),
    usual=usual.between("3", "75", slips.AS_FRACTION),
)
NCV_BR = Parameter(
    "NCV_BR",
    Text("Net calorific value of the dry residue", "ค่าความร้อนสุทธิของชีวมวลส่วนเหลือแห้ง"),
    "GJ/tDM",
    symbol="NCV_n,y",
    per=RESIDUE,
    flow=BR,
    by_year=True,
    clause="§6.2.1",
    data_source=Text("Laboratory report", "รายงานการตรวจวิเคราะห์"),
    method=Text(
        "On a dry basis, from at least three samples, at least every six months.",
        "วัดบนฐานน้ำหนักแห้ง อย่างน้อยทุกหกเดือน ครั้งละอย่างน้อยสามตัวอย่าง",
    ),
    usual=usual.between("8", "24", slips.KILOCALORIES, slips.MJ_PER_TONNE, slips.MISCOPIED),
)
EF_CO2_LE = Parameter(
    "EF_CO2_LE",
    Text(
        "Factor of the country's most carbon-intensive fuel",
        "ค่าการปล่อยของเชื้อเพลิงที่มีความเข้มข้นคาร์บอนสูงสุดของประเทศ",
    ),
    "tCO2/GJ",
    clause="§6.2.1",
    data_source=Text(
        "The national communication for the fuel; a national or IPCC value for its factor",
        "ชนิดเชื้อเพลิงตามรายงานแห่งชาติ และค่าการปล่อยของประเทศหรือของ IPCC",
    ),
    rulings=(FACTOR_UNIT,),
    usual=usual.between("0.07", "0.12", slips.KG_PER_TJ, slips.KG_PER_GJ, slips.MISCOPIED),
)

COUNTED = SCENARIO.is_("B4") | SURPLUS_SHOWN.is_("false")
DRY = Equation(
    "BR_dry",
    Text("Residue used, dry", "ปริมาณชีวมวลส่วนเหลือที่ใช้ (น้ำหนักแห้ง)"),
    total(MONTHS, BR * (1 - MOISTURE / PER_CENT)),
    unit="t",
    symbol="BR_PJ,n,y",
    per=RESIDUE,
    clause="§6.2.1",
)
DIVERTED = Equation(
    "diverted",
    Text("Leakage from one residue", "การปล่อยจากชีวมวลส่วนเหลือแต่ละประเภท"),
    when(COUNTED, EF_CO2_LE * DRY * NCV_BR),
    symbol="LE_BR,Div,n,y",
    per=RESIDUE,
    clause="§5.2.2 (39)",
    rules=(
        Note(
            "residue_in_surplus",
            Text(
                "{year}: {tonnes} t of “{item}” causes no leakage, because a surplus was shown.",
                "ปี {year}: “{item}” {tonnes} ตัน ไม่มีการปล่อยนอกขอบเขตโครงการ "
                "เพราะพิสูจน์ได้ว่ามีปริมาณส่วนเกิน",
            ),
            condition=~COUNTED,
            figures={"tonnes": BR},
        ),
    ),
)
LE_BR_DIV = Equation(
    "LE_BR_Div",
    Text("Leakage from diverting residues", "การปล่อยจากการนำชีวมวลส่วนเหลือมาจากการใช้งานอื่น"),
    total(items(BR), DIVERTED),
    clause="§5.2.2 (39)",
    applies=given(BR),
)

RULES = (
    Refusal(
        given(BRT.FR, LE_BRT.FR, *BRP.sums, *LE_BRP.sums, offered=False) & ~given(BR),
        BR.name,
        Text(
            "Residues are hauled or processed, so the residues used (BR) are required.",
            "มีการขนส่งหรือแปรรูปชีวมวลส่วนเหลือ จึงต้องระบุชีวมวลส่วนเหลือที่ใช้ (BR)",
        ),
    ),
    Refusal(
        given(*LE_BRP.sums, offered=False)
        & given(BR)
        & (total(items(BR), when(SCENARIO.is_("B4"), 1)) < 1),
        SCENARIO.name,
        Text(
            "Residues processed outside the boundary (LE_BRP) are B4, but no residue (BR) is.",
            "ชีวมวลส่วนเหลือที่แปรรูปนอกขอบเขตโครงการ (LE_BRP) ถือเป็น B4 แต่ไม่มีรายการ (BR) ใดเป็น B4",
        ),
    ),
)
BLOCK = Block(
    "residues",
    Text("Biomass residues used", "ชีวมวลส่วนเหลือที่ใช้"),
    (BR, SCENARIO, SURPLUS_SHOWN, MOISTURE, NCV_BR, EF_CO2_LE),
    optional=True,
    group=Text("Residues", "ชีวมวลส่วนเหลือ"),
    note=Text(
        "Required if residues are hauled or processed.",
        "ต้องระบุเมื่อมีการขนส่งหรือแปรรูปชีวมวลส่วนเหลือ",
    ),
)
