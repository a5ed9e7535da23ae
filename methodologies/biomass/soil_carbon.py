"""§4.1.1: soil organic carbon lost, equations 2 and 3."""

from methodologies.definition import (
    SHARE_OF_YEAR,
    Block,
    Equation,
    Kind,
    Number,
    Option,
    OverOneYear,
    Parameter,
    Pick,
    Ruling,
    Text,
    Usual,
    conversion,
    given,
    items,
    maximum,
    switch,
    total,
)
from methodologies.tools import cautions, slips, usual

from . import tables
from .land import CARBON_TO_CO2, CULTIVATION, PLOT, area

RAI_TO_HECTARES = Ruling(
    "rai_to_hectares",
    Text(
        "Equation 3 multiplies rai by tC per hectare, so the area is first converted to "
        "hectares. The yearly loss is pro-rated for a part year.",
        "สมการที่ 3 คูณพื้นที่หน่วยไร่กับค่า tC ต่อเฮกตาร์ จึงแปลงพื้นที่เป็นเฮกตาร์ก่อน "
        "และคิดการสูญเสียรายปีตามสัดส่วนเมื่อไม่เต็มปี",
    ),
)
ANNEX_ROWS = Ruling(
    "annex_rows",
    Text(
        "Annex 1's tables lost merged cells, and some rows look exchanged. Rows are offered as "
        "printed, with a warning on the doubtful ones; a value may be entered with its source.",
        "ตารางในภาคผนวก 1 มีช่องที่ขาดหายและบางแถวอาจสลับกัน จึงแสดงค่าตามเอกสารพร้อมคำเตือนในแถวที่น่าสงสัย "
        "และโครงการกรอกค่าเองพร้อมแหล่งอ้างอิงได้",
    ),
)
METHOD = Option(
    "soil_carbon",
    Text("Loss of soil carbon", "การสูญเสียคาร์บอนในดิน"),
    {
        "calculate": Text("Calculated", "คำนวณตามสมการ"),
        "little_disturbance": Text(
            "None: under 10% of the area is disturbed", "ไม่คิด เพราะรบกวนดินน้อยกว่าร้อยละ 10 ของพื้นที่"
        ),
        "later_crediting_period": Text(
            "None: the first crediting period is over", "ไม่คิด เพราะพ้นระยะเวลาคิดเครดิตครั้งแรกแล้ว"
        ),
    },
    default="calculate",
)
_STOCK_FACTOR = usual.between("0.4", "1.6", slips.AS_PERCENTAGE, slips.MISCOPIED)


def _from_annex(
    name: str, label: Text, unit: str, picks: tuple[Pick, ...], within: Usual
) -> Parameter:
    return Parameter(
        name,
        label,
        unit,
        per=PLOT,
        picks=picks,
        clause="§4.1.1",
        data_source=Text("Annex 1, from IPCC 2019", "ภาคผนวก 1 ซึ่งอ้างอิง IPCC 2019"),
        rulings=(ANNEX_ROWS,),
        usual=within,
    )


def _stock_factors(letter: str, when: Text) -> tuple[Parameter, ...]:
    return tuple(
        _from_annex(f"f_{name}{letter}", label.at(when), "-", picks, _STOCK_FACTOR)
        for name, label, picks in (
            ("LU", Text("Land-use factor", "ค่าสัมประสิทธิ์การใช้ที่ดิน"), tables.LAND_USE),
            ("MG", Text("Management factor", "ค่าสัมประสิทธิ์การจัดการที่ดิน"), tables.MANAGEMENT),
            ("IN", Text("Input factor", "ค่าสัมประสิทธิ์วัสดุเติมกลับ"), tables.INPUTS),
        )
    )


A_SOC = area("A_SOC", Text("Area of the plot", "พื้นที่ของแปลง"), Kind.YEARLY, PLOT)
SOC_REF = _from_annex(
    "SOC_REF",
    Text("Reference stock of soil carbon", "ปริมาณคาร์บอนอ้างอิงในดิน"),
    "tC/ha",
    tables.SOIL_STOCKS,
    usual.between("8", "150", slips.PER_RAI),
)
F_LUB, F_MGB, F_INB = _stock_factors("B", Text("baseline", "กรณีฐาน"))
F_LUP, F_MGP, F_INP = _stock_factors("P", Text("project", "การดำเนินโครงการ"))
T = Parameter(
    "T",
    Text("Length of the first crediting period", "ระยะเวลาคิดเครดิตครั้งแรก"),
    "year",
    clause="§4.1.1",
    data_source=Text("The project design document", "เอกสารข้อเสนอโครงการ"),
    usual=usual.between("5", "10", slips.MONTHS),
)

HECTARES = Equation(
    "A_SOC_ha",
    Text("Area of the plot in hectares", "พื้นที่ของแปลงในหน่วยเฮกตาร์"),
    A_SOC / conversion("6.25", "rai/ha"),
    unit="ha",
    symbol="A_SOC,ha,i",
    per=PLOT,
    clause="§4.1.1 (3)",
    rulings=(RAI_TO_HECTARES,),
)
LOSS = Equation(
    "delta_SOC",
    Text("Soil carbon lost from the plot", "คาร์บอนในดินที่สูญเสียจากแปลง"),
    Number("1.21") * HECTARES * SOC_REF * (F_LUB * F_MGB * F_INB - F_LUP * F_MGP * F_INP),
    unit="tC",
    symbol="ΔSOC_i",
    per=PLOT,
    clause="§4.1.1 (3)",
)
_YEARLY_LOSS = maximum(CARBON_TO_CO2 * Number("1.179") / T * total(items(A_SOC), LOSS), 0)
PE_SOC = Equation(
    "PE_SOC",
    Text("Emissions from the loss of soil carbon", "การปล่อยจากการสูญเสียคาร์บอนในดิน"),
    switch(
        METHOD,
        calculate=SHARE_OF_YEAR * OverOneYear(_YEARLY_LOSS),
        little_disturbance=0,
        later_crediting_period=0,
    ),
    clause="§4.1.1 (2)",
    applies=given(A_SOC),
    rules=(
        cautions.exemption(METHOD, "little_disturbance"),
        cautions.exemption(METHOD, "later_crediting_period"),
    ),
)

BLOCK = Block(
    "soil_carbon",
    Text("Plots and their soil carbon", "แปลงปลูกและคาร์บอนในดิน"),
    (A_SOC, METHOD, T, SOC_REF, F_LUB, F_MGB, F_INB, F_LUP, F_MGP, F_INP),
    optional=True,
    group=CULTIVATION,
)
