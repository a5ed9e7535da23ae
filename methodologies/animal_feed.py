"""T-VER-S-METH-09-07 v01: food waste used as animal feed."""

from datetime import date

from . import emission_sources
from .definition import (
    SHARE_OF_YEAR,
    Block,
    Equation,
    Everyday,
    Expr,
    Kind,
    Methodology,
    Note,
    Number,
    Option,
    Parameter,
    Refusal,
    Ruling,
    SharedLimit,
    Text,
    Usual,
    conversion,
    given,
    items,
    switch,
    total,
    when,
)
from .tools import cautions, common, everyday, slips, usual
from .tools.common import GWP_CH4
from .tools.electricity import EC_PJ, EF_EC_PJ, FROM_ELECTRICITY, grid
from .tools.food_landfill import BY_DECAY, MODEL, landfill_block, landfilled_food
from .tools.fuel import EF_CO2, FC_PJ, NCV, fuel, fuel_used, project_fuel
from .tools.landfill import CAVEAT, history_of

W = Parameter(
    "W",
    Text("Food waste fed to animals", "ปริมาณเศษอาหารที่นำไปเลี้ยงสัตว์"),
    "t",
    Kind.SUM,
    everyday=everyday.FOOD_WASTE,
    clause="§8.2",
    data_source=common.MEASUREMENT_REPORT,
    method=Text(
        "Weighed wet, after draining, throughout the period; reported by month.",
        "ชั่งน้ำหนักเปียกหลังกรองน้ำออก ตลอดช่วงติดตามผล และรายงานเป็นรายเดือน",
    ),
    usual=usual.between("0", "20000", slips.KILOGRAMS),
)
W_BEFORE = history_of(W, "W_before")
DISTANCE = Parameter(
    "distance",
    Text("Distance from the farthest source", "ระยะทางจากแหล่งกำเนิดที่ไกลที่สุด"),
    "km",
    clause="§6",
    usual=usual.between("0", "1500", slips.METRES),
)
FC_TR = fuel_used("FC_TR", Text("Fuel used to haul the food waste", "ปริมาณเชื้อเพลิงที่ใช้ขนส่งเศษอาหาร"))

WASTEWATER = Option(
    "wastewater",
    Text("Counting the wastewater's methane", "การคิดก๊าซมีเทนจากน้ำเสีย"),
    {
        "by_threshold": Text("Only above the thresholds of §5.3", "คิดเมื่อเกินเกณฑ์ตามข้อ 5.3"),
        "always": Text("Always", "คิดเสมอ"),
        "methane_captured": Text("Not counted: it is captured", "ไม่คิด เพราะมีการกักเก็บก๊าซมีเทน"),
    },
    default="by_threshold",
)
Q_WW = Parameter(
    "Q_ww",
    Text("Wastewater into anaerobic treatment", "ปริมาณน้ำเสียที่เข้าสู่ระบบบำบัดแบบไร้อากาศ"),
    "m3",
    Kind.SUM,
    everyday=everyday.WASTEWATER,
    symbol="Q_ww,PJ,y",
    clause="§8.2",
    data_source=Text("Measurement or calculation report", "รายงานการตรวจวัดหรือรายการคำนวณ"),
    method=common.CONTINUOUSLY,
    usual=usual.ANY_SIZE,
)
POND_DEPTH = Parameter(
    "pond_depth",
    Text("Depth of the anaerobic pond", "ความลึกของบ่อบำบัดแบบไร้อากาศ"),
    "m",
    symbol="depth",
    clause="§5.3",
    usual=usual.between("1", "12", slips.CENTIMETRES),
)


def _cod(name: str, label: Text, called: Everyday, low: str, high: str) -> Parameter:
    return Parameter(
        name,
        label,
        "mg/L",
        Kind.MEAN,
        symbol=f"{name},PJ,y",
        flow=Q_WW,
        everyday=called,
        clause="§8.2",
        data_source=Text("Laboratory report", "รายงานการตรวจวิเคราะห์"),
        method=Text(
            "Analysed by the Standard Method in each month with flow.",
            "วิเคราะห์ตามวิธีมาตรฐาน (Standard Method) ทุกเดือนที่มีน้ำเสียเข้าระบบ",
        ),
        usual=usual.between(low, high, slips.GRAMS_PER_LITRE),
    )


def _ams_iii_h(
    name: str, label: Text, unit: str, default: str, page: int, within: Usual
) -> Parameter:
    source = Text(f"AMS-III.H, version 18, page {page}", f"AMS-III.H ฉบับที่ 18 หน้า {page}")
    return Parameter(
        name, label, unit, default=default, clause="§8.1", data_source=source, usual=within
    )


COD_INF = _cod(
    "COD_inf", Text("COD before treatment", "ค่า COD ก่อนบำบัด"), everyday.COD_BEFORE, "200", "150000"
)
COD_EFF = _cod(
    "COD_eff", Text("COD after treatment", "ค่า COD หลังบำบัด"), everyday.COD_AFTER, "10", "30000"
)
MCF_PJ = _ams_iii_h(
    "MCF_PJ",
    Text("Methane correction factor of the treatment", "ค่าปรับแก้มีเทนของระบบบำบัด"),
    "fraction",
    "0.80",
    13,
    usual.between("0.2", "1"),
)
UF_PJ = _ams_iii_h(
    "UF_PJ",
    Text("Model correction factor for uncertainty", "ค่าปรับแก้ความไม่แน่นอนของแบบจำลอง"),
    "-",
    "1.12",
    23,
    usual.UNCERTAINTY,
)
B_O = _ams_iii_h(
    "B_o",
    Text("Methane made per COD removed", "อัตราการสร้างก๊าซมีเทนต่อ COD ที่ถูกกำจัด"),
    "kgCH4/kgCOD",
    "0.25",
    13,
    usual.NEAR_DEFAULT,
)

BE = Equation("BE", common.BASELINE, landfilled_food("W", W, W + W_BEFORE, W_BEFORE), clause="§4")
PE_FF = project_fuel(FC_PJ, "§5.1")
PE_EL = Equation("PE_EL", FROM_ELECTRICITY, grid(EC_PJ), clause="§5.2", applies=given(EC_PJ))
WW = Equation(
    "ww",
    Text("Methane from anaerobic treatment", "ก๊าซมีเทนจากการบำบัดน้ำเสียแบบไร้อากาศ"),
    Q_WW * (COD_INF - COD_EFF) * MCF_PJ * UF_PJ * B_O * GWP_CH4 * conversion("10^-6", "t/g"),
    clause="§5.3",
    applies=given(Q_WW),
    rules=(
        Refusal(
            COD_EFF > COD_INF,
            COD_EFF.name,
            Text(
                "The year's COD after treatment (COD_eff) is above that before it (COD_inf).",
                "ค่า COD หลังบำบัด (COD_eff) ของปีนี้สูงกว่าก่อนบำบัด (COD_inf)",
            ),
        ),
    ),
)
OWN_EMISSIONS = PE_FF + PE_EL + WW
THRESHOLD = Equation(
    "threshold",
    Text("Size above which wastewater counts", "เกณฑ์ขนาดที่ต้องคิดน้ำเสีย"),
    Number("20000", "tCO2e") * SHARE_OF_YEAR,
    clause="§5.3",
    rulings=(
        Ruling(
            "wastewater_threshold",
            Text(
                "§5.3's 20,000 tCO₂e a year is read as the activity's own emissions, the "
                "wastewater included, and is pro-rated for a part year.",
                "เกณฑ์ 20,000 tCO₂e ต่อปีในข้อ 5.3 หมายถึงการปล่อยของกิจกรรมเองรวมน้ำเสีย "
                "และคิดตามสัดส่วนเมื่อไม่เต็มปี",
            ),
        ),
    ),
)
DEEP = POND_DEPTH > Number("2", "m")
LARGE = OWN_EMISSIONS > THRESHOLD
BY_THRESHOLD = WASTEWATER.is_("by_threshold")


def _excluded(condition: Expr, reason: Text) -> Note:
    message = Text(
        "{year}: {ww} tCO₂e from wastewater is left out, because " + reason.en,
        "ปี {year}: ไม่นับการปล่อยจากน้ำเสีย {ww} tCO₂e เนื่องจาก" + reason.th,
    )
    return Note("wastewater_excluded", message, condition=condition, figures={"ww": WW})


PE_WW = Equation(
    "PE_ww",
    Text("Emissions from wastewater treatment", "การปล่อยจากการบำบัดน้ำเสีย"),
    switch(WASTEWATER, by_threshold=when(DEEP & LARGE, WW), always=WW, methane_captured=0),
    symbol="PE_ww,treatment,y",
    clause="§5.3",
    applies=given(Q_WW),
    rules=(
        _excluded(
            WASTEWATER.is_("methane_captured"),
            Text(
                "the methane is captured, which T-VER-S-METH-12-01 covers.",
                "มีการกักเก็บก๊าซมีเทน ซึ่งคำนวณตาม T-VER-S-METH-12-01",
            ),
        ),
        _excluded(BY_THRESHOLD & ~DEEP, Text("the pond is not over 2 m deep.", "บ่อลึกไม่เกิน 2 เมตร")),
        _excluded(
            BY_THRESHOLD & DEEP & ~LARGE,
            Text(
                "the activity's emissions are not above 20,000 tCO₂e a year.",
                "การปล่อยของกิจกรรมไม่เกิน 20,000 tCO₂e ต่อปี",
            ),
        ),
    ),
)
PE = Equation("PE", common.PROJECT, PE_FF + PE_EL + PE_WW, clause="§5")
FAR = DISTANCE > Number("200", "km")
LE_FF = Equation(
    "LE_FF",
    Text("Emissions from hauling food waste", "การปล่อยจากการขนส่งเศษอาหาร"),
    when(FAR, fuel(FC_TR, required=True)),
    clause="§6.1",
    rules=(
        cautions.zero_all_year(
            FC_TR,
            total(items(FC_TR), FC_TR),
            FAR & (W > 0),
            Text("food waste came from over 200 km away", "มีเศษอาหารจากแหล่งที่ไกลเกิน 200 กิโลเมตร"),
        ),
    ),
)
LE = Equation("LE", common.LEAKAGE, LE_FF, clause="§6")

METHODOLOGY = Methodology(
    code="T-VER-S-METH-09-07",
    version="01",
    in_force=date(2023, 3, 1),
    title=Text(
        "Management of Food Waste and Utilization as Animal Feed",
        "การจัดการเศษอาหารและนำไปใช้เลี้ยงสัตว์",
    ),
    summary=Text(
        "For food waste that is fed to animals instead of going to a landfill.",
        "สำหรับเศษอาหารที่นำไปเลี้ยงสัตว์แทนการฝังกลบ",
    ),
    conditions={
        "landfilled": Text(
            "Without the project the food waste would go to a landfill: as an existing source's "
            "records show, or for a new source as is usual nearby (item 5 and §2).",
            "หากไม่มีโครงการ เศษอาหารจะถูกนำไปฝังกลบ โดยแหล่งกำเนิดเดิมมีข้อมูลการจัดการเศษอาหารยืนยัน "
            "ส่วนแหล่งกำเนิดใหม่อ้างอิงวิธีจัดการทั่วไปในพื้นที่ใกล้เคียง (รายการที่ 5 และข้อ 2)",
        ),
        "three_days": Text(
            "Food waste is sorted or collected at its source, and fed to animals within 3 days.",
            "เศษอาหารถูกคัดแยกหรือรวบรวมจากแหล่งกำเนิด และใช้เลี้ยงสัตว์ภายใน 3 วันนับจากวันที่รวบรวม",
        ),
        "no_ruminants": Text("None of it is fed to ruminants.", "ไม่ได้ใช้เลี้ยงสัตว์เคี้ยวเอื้อง"),
        "drained": Text(
            "Watery waste is drained before it is weighed.", "เศษอาหารที่มีน้ำมากถูกกรองน้ำออกก่อนชั่ง"
        ),
        "haulage": Text(
            "If it is hauled from over 200 km away, the haulage is counted as leakage.",
            "หากขนส่งจากนอกรัศมี 200 กิโลเมตร จะนับการขนส่งเป็นการปล่อยนอกขอบเขตโครงการ",
        ),
        "wastewater": Text(
            "Any COD is analysed by the Standard Method (§8.2), and any wastewater whose methane "
            "is captured is calculated under T-VER-S-METH-12-01 (§5.3).",
            "ค่า COD (ถ้ามี) วิเคราะห์ตามวิธีมาตรฐาน (ข้อ 8.2) และน้ำเสียที่มีการกักเก็บก๊าซมีเทน (ถ้ามี) "
            "คำนวณตาม T-VER-S-METH-12-01 (ข้อ 5.3)",
        ),
    },
    blocks=(
        Block("food", Text("Food waste", "เศษอาหาร"), (W,)),
        landfill_block(W_BEFORE),
        Block("energy", common.ENERGY_USED, (EC_PJ, FC_PJ, EF_EC_PJ, NCV, EF_CO2)),
        Block(
            "wastewater",
            Text("Wastewater", "น้ำเสีย"),
            (Q_WW, WASTEWATER, COD_INF, COD_EFF, POND_DEPTH, MCF_PJ, UF_PJ, B_O),
        ),
        Block(
            "haulage",
            Text("Haulage", "การขนส่ง"),
            (DISTANCE, FC_TR),
            note=Text(
                "Haulage fuel is needed only if the farthest source is over 200 km away, and is "
                "then counted for the whole distance.",
                "ต้องมีข้อมูลเชื้อเพลิงขนส่งเฉพาะเมื่อแหล่งกำเนิดที่ไกลที่สุดอยู่เกิน 200 กิโลเมตร โดยคิดตลอดระยะทาง",
            ),
        ),
    ),
    emission_sources=emission_sources.ANIMAL_FEED,
    parameter_lists=common.STANDARD_LISTS,
    reduction=common.reduction(BE, PE, LE),
    assumptions={MODEL.name: BY_DECAY},
    shared_limit=SharedLimit(
        relied_on=given(Q_WW) & BY_THRESHOLD & DEEP & ~LARGE,
        counted=PE_FF + PE_EL + when(~WASTEWATER.is_("methane_captured"), WW),
        limit=THRESHOLD,
        about=WASTEWATER.name,
        message=Text(
            "Together, the project's activities emit over 20,000 tCO₂e a year, so this "
            "wastewater cannot be left out. Set it to count always.",
            "กิจกรรมทั้งหมดของโครงการปล่อยรวมกันเกิน 20,000 tCO₂e ต่อปี จึงละเว้นน้ำเสียนี้ไม่ได้ "
            "กรุณาเลือก “คิดเสมอ”",
        ),
    ),
    remarks=(
        CAVEAT,
        Text(
            "Fertiliser or soil conditioner that the project also makes, such as worm compost, "
            "may be credited under T-VER-S-METH-13-05.",
            "หากโครงการผลิตปุ๋ยหรือสารปรับปรุงดินด้วย เช่น ปุ๋ยมูลไส้เดือน ใช้ T-VER-S-METH-13-05 ร่วมด้วยได้",
        ),
    ),
)
