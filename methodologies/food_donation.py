"""T-VER-S-METH-09-09 v01: surplus food donated for people to eat."""

from dataclasses import replace
from datetime import date

from . import emission_sources
from .definition import (
    MONTHS,
    Assumption,
    Block,
    Caution,
    Equation,
    Index,
    Kind,
    Library,
    Methodology,
    Number,
    Option,
    Parameter,
    Text,
    given,
    group,
    items,
    switch,
    total,
    when,
)
from .food_donation_texts import CONDITIONS, ONE_DELIVERY, ONE_TRUCK, PACKAGING_IN_KG, SAME_LANDFILL
from .tools import cautions, common, everyday, slips, usual
from .tools.common import KG_TO_T, PER_CENT
from .tools.electricity import EF_EC_PJ, FROM_ELECTRICITY, electricity_used, grid
from .tools.food_landfill import BY_DECAY, MODEL, landfill_block, landfilled_food
from .tools.fuel import EF_CO2, NCV, fuel, fuel_used, project_fuel
from .tools.landfill import CAVEAT, history_of

VEHICLE = Index("i", Text("Vehicle", "รถขนส่ง"))
TRANSPORT = Option(
    "transport",
    Text("Delivery emissions are worked out from", "วิธีคำนวณการปล่อยจากการขนส่ง"),
    {
        "fuel": Text("Fuel used (option 1)", "ปริมาณเชื้อเพลิง (ทางเลือกที่ 1)"),
        "distance": Text("Load and distance (option 2)", "น้ำหนักและระยะทาง (ทางเลือกที่ 2)"),
    },
)

_WEIGHED = Text(
    "Weighed wet, with watery food drained, throughout the period; reported by month.",
    "ชั่งน้ำหนักเปียกโดยแยกน้ำออกก่อน ตลอดช่วงติดตามผล และรายงานเป็นรายเดือน",
)
FSC = Parameter(
    "FSC",
    Text("Food donated", "ปริมาณอาหารส่วนเกินที่บริจาค"),
    "t",
    Kind.SUM,
    everyday=everyday.FOOD_DONATED,
    symbol="FSC_PJ,y",
    clause="§8.2",
    data_source=common.MEASUREMENT_REPORT,
    method=_WEIGHED,
    usual=usual.between("0", "3000", slips.KILOGRAMS),
)
W_BEFORE = history_of(FSC, "W_before")
R_FWC = Parameter(
    "R_FWC",
    Text("Share left uneaten", "ร้อยละของอาหารที่บริโภคไม่หมด"),
    "%",
    symbol="R-FWC_y",
    by_year=True,
    surveyed=True,
    clause="§8.2",
    data_source=Text("Report of interviews with recipients", "รายงานการสัมภาษณ์ผู้รับอาหาร"),
    method=Text(
        "A sample of recipients, sized by rule of thumb, is interviewed once a year.",
        "สัมภาษณ์กลุ่มตัวอย่างผู้รับปีละครั้ง โดยกำหนดขนาดตัวอย่างตามหลัก Rule of Thumb",
    ),
    usual=usual.between("1", "50", slips.AS_FRACTION),
)
FSC_I = Parameter(
    "FSC_i",
    Text("Food carried by the vehicle", "ปริมาณอาหารส่วนเกินที่ขนส่งโดยรถแต่ละประเภท"),
    "t",
    Kind.SUM,
    symbol="FSC_PJ,i,y",
    former_labels=(Text("Food carried by the vehicle", "ปริมาณอาหารที่รถขนส่ง"),),
    per=VEHICLE,
    clause="§8.2",
    data_source=common.MEASUREMENT_REPORT,
    method=_WEIGHED,
    usual=FSC.usual,
)
D_PJ = Parameter(
    "D_PJ",
    Text("Length of one delivery", "ระยะทางขนส่งต่อเที่ยว"),
    "km",
    Kind.MEAN,
    everyday=everyday.TRIP_LENGTH,
    per=VEHICLE,
    former_labels=(Text("Length of one delivery", "ระยะทางการส่งต่อเที่ยว"),),
    flow=FSC_I,
    weighted_by=FSC_I,
    clause="§8.2",
    data_source=Text("Transport report", "รายงานการขนส่ง"),
    method=Text("From the vehicle's log, or from Google Maps.", "จากบันทึกของรถ หรือจาก Google Maps"),
    rulings=(ONE_DELIVERY,),
    usual=usual.between("0.5", "800", slips.ODOMETER),
)
PKC = Parameter(
    "PKC",
    Text("Paper packaging used", "ปริมาณบรรจุภัณฑ์กระดาษ"),
    "kg",
    Kind.SUM,
    everyday=everyday.PACKAGING,
    symbol="PKC_PJ,y",
    clause="§8.2",
    data_source=Text("Purchase report", "รายงานการสั่งซื้อบรรจุภัณฑ์ประเภทกระดาษ"),
    method=common.CONTINUOUSLY,
    rulings=(PACKAGING_IN_KG,),
    usual=usual.ANY_SIZE,
)
EF_PK = Parameter(
    "EF_PK",
    Text("Emission factor of paper packaging", "ค่าการปล่อยของการจัดการบรรจุภัณฑ์กระดาษ"),
    "tCO2e/t",
    default="5.71",
    clause="§8.1",
    data_source=Text(
        "T-VER-S-TOOL-02-02, for an unmanaged landfill over 5 m deep",
        "T-VER-S-TOOL-02-02 สำหรับหลุมฝังกลบที่ไม่มีระบบจัดการและลึกมากกว่า 5 เมตร",
    ),
    usual=usual.times_default("0.4", "1.5"),
)


def _distance(name: str, label: Text, farthest: str) -> Parameter:
    source = Text("Origin to destination on Google Maps", "ระยะทางต้นทางถึงปลายทางจาก Google Maps")
    return Parameter(
        name,
        label,
        "km",
        clause="§8.1",
        data_source=source,
        rulings=(ONE_TRUCK,),
        usual=usual.between("1", farthest, slips.METRES, slips.MISCOPIED),
    )


def _truck(name: str, label: Text, per: Index | None = None) -> Parameter:
    return Parameter(
        name,
        label,
        "kgCO2/tkm",
        symbol="EF_CO2,i,tkm",
        per=per,
        library=Library("truck", chosen=True),
        clause="§8.1",
        data_source=Text(
            "TGO's latest carbon-footprint (CFP) list, for the actual vehicle, fuel and load",
            "ค่า Emission Factor สำหรับคาร์บอนฟุตพริ้นท์ผลิตภัณฑ์ (CFP) ฉบับล่าสุดของ อบก. ตามรถและการบรรทุกจริง",
        ),
        usual=usual.between("0.02", "1.5" if per else "0.4", slips.GRAMS, slips.PER_KILOMETRE),
    )


DD_BL = _distance(
    "DD_BL", Text("Distance from source to landfill", "ระยะทางจากแหล่งกำเนิดถึงหลุมฝังกลบ"), "300"
)
DD_LE = _distance(
    "DD_LE", Text("Distance from recipient to landfill", "ระยะทางจากผู้รับบริจาคถึงหลุมฝังกลบ"), "1000"
)
EF_TKM_BL = _truck(
    "EF_tkm_BL", Text("Factor of the baseline's truck", "ค่าการปล่อยของรถขนขยะในกรณีฐาน")
)
EF_TKM_LE = _truck(
    "EF_tkm_LE", Text("Factor of the leftovers' truck", "ค่าการปล่อยของรถขนเศษอาหารเหลือทิ้ง")
)
EF_TKM = _truck("EF_tkm", Text("Factor of the delivery vehicle", "ค่าการปล่อยของรถส่งอาหาร"), VEHICLE)
FCC = fuel_used(
    "FCC", Text("Fuel for cooking and reheating", "เชื้อเพลิงที่ใช้อุ่นและปรุงอาหาร"), symbol="FCC_PJ,i,y"
)
FC_PJ = replace(
    fuel_used("FC_PJ", Text("Fuel for collection and delivery", "เชื้อเพลิงที่ใช้รวบรวมและส่งอาหาร")),
    log_methods=("fuel_rate",),
    method=Text(
        "From receipts or other evidence, or worked out from the distance logged and the "
        "vehicle's rate of consumption at its load; reported by month.",
        "จากใบเสร็จหรือหลักฐานอื่น หรือคำนวณจากบันทึกระยะทางและอัตราสิ้นเปลืองของรถตามน้ำหนักบรรทุก "
        "และรายงานเป็นรายเดือน",
    ),
)
EC_S = electricity_used(
    "EC_S",
    Text("Electricity for storage", "ไฟฟ้าที่ใช้เก็บรักษาอาหาร"),
    symbol="EC_S,PJ,y",
    called=everyday.FOR_STORAGE,
)
EC_C = electricity_used(
    "EC_C",
    Text("Electricity for cooking and reheating", "ไฟฟ้าที่ใช้อุ่นและปรุงอาหาร"),
    symbol="EC_C,PJ,y",
    called=everyday.FOR_COOKING,
)

BE_WFS = Equation(
    "BE_WFS",
    Text("Methane from landfilling the food", "ก๊าซมีเทนจากการฝังกลบอาหารส่วนเกิน"),
    landfilled_food("W", FSC, FSC + W_BEFORE, W_BEFORE),
    clause="§4.1",
)
BE_TR = Equation(
    "BE_TR",
    Text("Hauling the food to the landfill", "การขนส่งอาหารส่วนเกินไปยังหลุมฝังกลบ"),
    group(FSC * DD_BL) * EF_TKM_BL * KG_TO_T,
    clause="§4.2",
)
BE = Equation("BE", common.BASELINE, BE_WFS + BE_TR, clause="§4")

PE_FF = project_fuel(FCC, "§5.1.1")
PE_EL = Equation(
    "PE_EL", FROM_ELECTRICITY, grid(EC_S) + grid(EC_C), clause="§5.1.2", applies=given(EC_S, EC_C)
)
PE_RFC = Equation(
    "PE_RFC",
    Text("Emissions from rescuing the food", "การปล่อยจากการกอบกู้อาหารส่วนเกิน"),
    PE_FF + PE_EL,
    clause="§5.1",
)
HAULED = total(items(FSC_I), FSC_I)
HAUL = Equation(
    "haul",
    Text("Freight carried by the vehicle", "ปริมาณการขนส่งของรถ"),
    total(MONTHS, FSC_I * D_PJ),
    unit="tkm",
    symbol="(FSC×D)_PJ,i,y",
    per=VEHICLE,
    clause="§5.2",
)
BY_DISTANCE = total(items(FSC_I, required=True), HAUL * EF_TKM) * KG_TO_T
PE_TR = Equation(
    "PE_TR",
    Text("Emissions from delivering the food", "การปล่อยจากการขนส่งอาหารส่วนเกิน"),
    switch(TRANSPORT, fuel=fuel(FC_PJ, required=True), distance=BY_DISTANCE),
    clause="§5.2",
    rules=(
        Caution(
            "food_not_hauled",
            Text(
                "{year}: the vehicles carried {hauled} t of the {donated} t donated.",
                "ปี {year}: รถขนส่งบรรทุกรวม {hauled} ตัน จากอาหารที่บริจาค {donated} ตัน",
            ),
            condition=TRANSPORT.is_("distance") & (HAULED < FSC),
            figures={"hauled": HAULED, "donated": FSC},
            about=FSC_I.name,
            tonnes=BY_DISTANCE * (FSC / HAULED - 1),
            needs_explanation=cautions.falls_well_short(HAULED, FSC),
        ),
        cautions.zero_all_year(
            FC_PJ,
            total(items(FC_PJ), FC_PJ),
            TRANSPORT.is_("fuel") & (FSC > 0),
            Text("food was donated", "มีการบริจาคอาหาร"),
        ),
    ),
)
PE = Equation("PE", common.PROJECT, PE_RFC + PE_TR, clause="§5")

LEFTOVERS = Equation(
    "leftovers",
    Text("Donated food left uneaten", "ปริมาณอาหารที่บริจาคแล้วบริโภคไม่หมด"),
    FSC * R_FWC / PER_CENT,
    unit="t",
    symbol="W_LE,y",
    clause="§6.1",
)
LE_WFS = Equation(
    "LE_WFS",
    Text("Methane from landfilling leftovers", "ก๊าซมีเทนจากการฝังกลบอาหารที่บริโภคไม่หมด"),
    landfilled_food("leftovers", LEFTOVERS, (FSC + W_BEFORE) * R_FWC / PER_CENT, W_BEFORE),
    clause="§6.1",
    rulings=(SAME_LANDFILL,),
)
LE_TR = Equation(
    "LE_TR",
    Text("Hauling leftovers to the landfill", "การขนส่งอาหารที่บริโภคไม่หมดไปยังหลุมฝังกลบ"),
    when(DD_LE > Number("200", "km"), group(FSC * R_FWC / PER_CENT * DD_LE * EF_TKM_LE) * KG_TO_T),
    clause="§6.2",
)
LE_PK = Equation(
    "LE_PK",
    Text("Emissions from paper packaging", "การปล่อยจากขยะบรรจุภัณฑ์กระดาษ"),
    group(PKC * KG_TO_T) * EF_PK,
    clause="§6.3",
    applies=given(PKC),
)
LE = Equation("LE", common.LEAKAGE, LE_WFS + LE_TR + LE_PK, clause="§6")

METHODOLOGY = Methodology(
    code="T-VER-S-METH-09-09",
    version="01",
    in_force=date(2026, 3, 19),
    title=Text(
        "Management of Food Surplus and Utilization as Donation for Human Consumption",
        "การจัดการอาหารส่วนเกินและนำไปบริจาคเพื่อบริโภค",
    ),
    summary=Text(
        "For surplus food that is given to people instead of going to a landfill.",
        "สำหรับอาหารส่วนเกินที่ส่งต่อให้ผู้คนบริโภคแทนการฝังกลบ",
    ),
    conditions=CONDITIONS,
    blocks=(
        Block("food", Text("Donated food", "อาหารที่บริจาค"), (FSC, R_FWC, DD_BL, EF_TKM_BL)),
        landfill_block(W_BEFORE),
        Block(
            "delivery",
            Text("Delivery", "การขนส่งอาหาร"),
            (TRANSPORT, FC_PJ, FSC_I, D_PJ, EF_TKM),
        ),
        Block(
            "energy",
            Text("Storage and cooking", "การเก็บรักษา อุ่น และปรุงอาหาร"),
            (EC_S, EC_C, FCC, EF_EC_PJ, NCV, EF_CO2),
        ),
        Block(
            "leakage",
            Text("Leftovers and packaging", "เศษอาหารเหลือทิ้งและบรรจุภัณฑ์"),
            (PKC, DD_LE, EF_TKM_LE, EF_PK),
        ),
    ),
    emission_sources=emission_sources.FOOD_DONATION,
    parameter_lists=common.STANDARD_LISTS,
    reduction=common.reduction(BE, PE, LE),
    assumptions={
        MODEL.name: BY_DECAY,
        TRANSPORT.name: Assumption(
            "fuel", Text("It needs only one figure.", "วิธีนี้ใช้ตัวเลขเพียงค่าเดียว")
        ),
    },
    remarks=(CAVEAT,),
)
