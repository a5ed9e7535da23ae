"""T-VER-METH-WM-08: methane recovery in swine wastewater treatment."""

from dataclasses import replace

from .definition import (
    DAYS,
    MONTHS,
    Block,
    ByItem,
    Equation,
    Index,
    Kind,
    Library,
    Methodology,
    Number,
    Option,
    Parameter,
    Ruling,
    Text,
    given,
    group,
    items,
    same,
    switch,
    total,
)
from .tools import common, electricity, everyday
from .tools.common import EFF_EG, EG_PJ, KWH_TO_MWH, MWH_TO_MJ, NCV_CH4
from .tools.electricity import FROM_ELECTRICITY, GRID_YEARS, SUPPLY, grid
from .tools.fuel import EF_CO2, FC_PJ, NCV, project_fuel

PIG = Index(
    "i",
    Text("Type of pig", "ประเภทสุกร"),
    closed=True,
    known={
        "boar": Text("Boar", "สุกรพ่อพันธุ์"),
        "sow": Text("Sow", "สุกรแม่พันธุ์"),
        "fattening": Text("Fattening pig", "สุกรขุน"),
        "nursery": Text("Nursery pig", "สุกรอนุบาล"),
    },
)

PART_YEAR = Ruling(
    "herd_average",
    Text(
        "The document divides by 365 and then multiplies by nd, so half a year would earn a "
        "quarter. The project agrees the divisor with its verifier: the days inside the period, "
        "or 365 as printed. The yearly N_da × N_p is taken month by month.",
        "เอกสารหารด้วย 365 แล้วคูณด้วย nd ทำให้ครึ่งปีได้เพียงหนึ่งในสี่ โครงการจึงต้องตกลงตัวหารกับผู้ทวนสอบ "
        "ว่าจะใช้จำนวนวันในช่วงติดตามผลหรือ 365 ตามเอกสาร ส่วน N_da × N_p คิดทีละเดือน",
    ),
)
TWO_DENSITIES = Ruling(
    "two_densities",
    Text(
        "§5.3 prints methane's density as 0.00067 and §4 as 0.000668. Each is used where it is "
        "printed.",
        "ข้อ 5.3 ระบุความหนาแน่นของมีเทนเป็น 0.00067 และข้อ 4 ระบุเป็น 0.000668 จึงใช้แต่ละค่าตามข้อที่ระบุ",
    ),
)
FUEL_UNITS = Ruling(
    "fuel_units",
    Text(
        "The document gives fuel factors in kgCO₂/MJ. They are kept in kgCO₂/TJ, with the same "
        "result.",
        "เอกสารระบุค่าการปล่อยของเชื้อเพลิงเป็น kgCO₂/MJ การคำนวณนี้ใช้ kgCO₂/TJ ซึ่งให้ผลเท่ากัน",
    ),
)

BASELINE = Option(
    "baseline",
    Text("The baseline is worked out from", "วิธีคำนวณกรณีฐาน"),
    {
        "volatile_solids": Text("Volatile solids (option 1)", "ของแข็งระเหย (ทางเลือกที่ 1)"),
        "electricity": Text("Electricity generated (option 2)", "ไฟฟ้าที่ผลิตได้ (ทางเลือกที่ 2)"),
    },
    required=True,
)
HERD_AVERAGE = Option(
    "herd_average",
    Text("The herd is averaged over", "ตัวหารของจำนวนสุกรเฉลี่ย"),
    {
        "period_days": Text("The days inside the period", "จำนวนวันในช่วงติดตามผล"),
        "as_printed": Text("365 days, as printed", "365 วัน ตามเอกสาร"),
    },
    required=True,
    note=Text(
        "Agree this with the verifier. The two are the same for a whole 365-day year.",
        "ควรตกลงกับผู้ทวนสอบ ทั้งสองแบบให้ผลเท่ากันเมื่อคิดเต็มปี 365 วัน",
    ),
    rulings=(PART_YEAR,),
)

_FARM_RECORDS = Text("Records of pig sales and feed purchases", "บันทึกซื้อขายสุกร บันทึกการซื้ออาหาร")
_IPCC_10A = Text(
    "2006 IPCC Guidelines, tables 10A-7 and 10A-8", "2006 IPCC Guidelines ตารางที่ 10A-7 และ 10A-8"
)
_AMS_III_D = Text("AMS-III.D, version 19.0", "AMS-III.D ฉบับที่ 19.0")


def _recorded(name: str, label: Text, unit: str, kind: Kind, per: Index | None) -> Parameter:
    method = Text("Assessed from the records.", "ประเมินจากเอกสาร")
    return Parameter(
        name, label, unit, kind, per=per, clause="§8.2", data_source=_FARM_RECORDS, method=method
    )


def _manure_share(name: str, label: Text) -> Parameter:
    return Parameter(
        name,
        label,
        "fraction",
        Kind.MEAN,
        symbol=name,
        clause="§8.2",
        data_source=Text("Design documents, photographs", "เอกสารการออกแบบระบบ ภาพถ่ายโครงการ"),
        method=Text(
            "1 if all the manure goes there; otherwise estimated and recorded by month.",
            "ใช้ค่า 1 หากมูลสุกรทั้งหมดเข้าสู่ระบบ มิฉะนั้นให้ประเมินสัดส่วนและบันทึกรายเดือน",
        ),
    )


def _fixed(name: str, label: Text, unit: str, default: str, source: Text) -> Parameter:
    return Parameter(name, label, unit, default=default, clause="§8.1", data_source=source)


def _by_type(name: str, label: Text, unit: str, *defaults: str) -> Parameter:
    default = ByItem(dict(zip(PIG.known, defaults, strict=True)))
    return Parameter(
        name,
        label,
        unit,
        symbol=name,
        per=PIG,
        default=default,
        clause="§8.1",
        data_source=_IPCC_10A,
    )


N_DA = replace(
    _recorded("N_da", Text("Days in the pens", "จำนวนวันที่ยืนคอก"), "day", Kind.SUM, PIG),
    everyday=everyday.DAYS_IN_PENS,
)
N_P = replace(
    _recorded("N_p", Text("Average head count", "จำนวนสุกรเฉลี่ยต่อวัน"), "head", Kind.MEAN, PIG),
    log_methods=("head_counts", "batches"),
    mean_over_days=N_DA,
    everyday=everyday.PIGS,
)
ND = replace(
    _recorded(
        "nd", Text("Days the biogas system ran", "จำนวนวันที่เดินระบบก๊าซชีวภาพ"), "day", Kind.SUM, None
    ),
    everyday=everyday.DAYS_RUNNING,
)
MS_BL = _manure_share(
    "MS_BL", Text("Share of manure that reached the lagoon", "สัดส่วนมูลสุกรที่เข้าบ่อบำบัดในกรณีฐาน")
)
MS_P = _manure_share(
    "MS_P", Text("Share of manure that reaches the digester", "สัดส่วนมูลสุกรที่เข้าระบบก๊าซชีวภาพ")
)
W_I = replace(
    _by_type("W_i", Text("Average weight", "น้ำหนักเฉลี่ยของสุกร"), "kg", "170", "170", "60", "12"),
    determined=True,
    clause="§8.2",
    data_source=Text(
        "The farm's records, or TGO's values from the Department of Livestock Development",
        "เอกสารของฟาร์ม หรือค่าที่ อบก. กำหนดโดยอ้างอิงกรมปศุสัตว์",
    ),
)
W_DEFAULT = _by_type(
    "W_default",
    Text("IPCC's reference weight", "น้ำหนักอ้างอิงของ IPCC"),
    "kg",
    "180",
    "180",
    "50",
    "50",
)
VS_DEFAULT = _by_type(
    "VS_default",
    Text("IPCC's volatile solids", "ปริมาณของแข็งระเหยตาม IPCC"),
    "kg/head/day",
    *("0.5", "0.5", "0.3", "0.3"),
)
# The document fixes this, so the factor library's value does not apply.
GWP_CH4 = _fixed(
    "GWP_CH4", common.GWP_CH4.label, "tCO2e/tCH4", "25", same("IPCC Fourth Assessment Report, 2007")
)
D_CH4_20C = _fixed(
    "D_CH4_20C",
    Text("Density of methane at 20 °C", "ความหนาแน่นของก๊าซมีเทนที่ 20 °C"),
    "tCH4/m3",
    "0.000668",
    _AMS_III_D,
)
D_CH4_LEAK = Parameter(
    "D_CH4_leak",
    Text("Density of methane at 20 °C, for leaks", "ความหนาแน่นของก๊าซมีเทนที่ 20 °C สำหรับการรั่วไหล"),
    "tCH4/m3",
    symbol="D_CH4,20C",
    default="0.00067",
    clause="§5.3",
    rulings=(TWO_DENSITIES,),
)
D_CH4_0C = _fixed(
    "D_CH4_0C",
    Text("Density of methane at 0 °C", "ความหนาแน่นของก๊าซมีเทนที่ 0 °C"),
    "tCH4/Nm3",
    "0.000717",
    common.ACM0001,
)
UF_B = _fixed(
    "UF_b",
    Text("Model correction factor for uncertainty", "ค่าปรับแก้ความไม่แน่นอนของแบบจำลอง"),
    "-",
    "0.94",
    _AMS_III_D,
)
MCF = _fixed(
    "MCF",
    Text("Methane conversion factor at 27 °C", "ค่าปรับแก้มีเทนที่อุณหภูมิเฉลี่ย 27 °C"),
    "fraction",
    "0.80",
    Text("2006 IPCC Guidelines, table 10.17", "2006 IPCC Guidelines ตารางที่ 10.17"),
)
B_0 = _fixed(
    "B_0",
    Text("Methane made per volatile solids", "อัตราการผลิตก๊าซมีเทนจากของแข็งระเหย"),
    "m3CH4/kgVS",
    "0.45",
    _IPCC_10A,
)
EC_PJ = replace(electricity.EC_PJ, method=common.BY_KWH_METER, instrument=EG_PJ.instrument)
EF_GRID_CM = Parameter(
    "EF_Grid_CM",
    Text("Grid combined-margin factor", "ค่าการปล่อยจากการผลิตไฟฟ้าของระบบสายส่ง (Combined Margin)"),
    "tCO2/MWh",
    symbol="EF_Grid,CM,y",
    per=SUPPLY,
    falls_back=True,
    by_year=True,
    library=Library("grid_cm"),
    clause="§5.2",
    data_source=Text("As set by TGO", "ตามที่ อบก. กำหนด"),
    rulings=(GRID_YEARS,),
)

HERD = items(N_P, N_DA, required=True)
N = Equation(
    "N",
    Text("Average number of pigs", "จำนวนเฉลี่ยของสุกร"),
    total(MONTHS, N_DA * N_P)
    / switch(HERD_AVERAGE, period_days=DAYS, as_printed=Number("365", "day")),
    unit="head",
    per=PIG,
    clause="§4",
)
VS = Equation(
    "VS",
    Text("Volatile solids from one pig", "ปริมาณของแข็งระเหยต่อตัว"),
    W_I / W_DEFAULT * VS_DEFAULT * ND,
    unit="kg/head",
    per=PIG,
    clause="§4",
)
BE = Equation(
    "BE",
    common.BASELINE,
    switch(
        BASELINE,
        volatile_solids=GWP_CH4 * D_CH4_20C * UF_B * total(HERD, MCF * B_0 * MS_BL * N * VS),
        electricity=group(group(EG_PJ * KWH_TO_MWH) * MWH_TO_MJ * D_CH4_0C / NCV_CH4 / EFF_EG)
        * GWP_CH4,
    ),
    clause="§4",
)
PE_FF = project_fuel(FC_PJ, "§5.1", FUEL_UNITS)
PE_EL = Equation(
    "PE_EL", FROM_ELECTRICITY, grid(EC_PJ, EF_GRID_CM), clause="§5.2", applies=given(EC_PJ)
)
PE_LEAK = Equation(
    "PE_leak",
    Text("Methane leaking from the biogas system", "ก๊าซมีเทนที่รั่วไหลจากระบบกักเก็บ"),
    Number("0.10") * GWP_CH4 * D_CH4_LEAK * total(HERD, B_0 * MS_P * N * VS),
    clause="§5.3",
)
PE = Equation("PE", common.PROJECT, PE_FF + PE_EL + PE_LEAK, clause="§5")
LE = Equation("LE", common.LEAKAGE, Number("0"), clause="§6")

METHODOLOGY = Methodology(
    code="T-VER-METH-WM-08",
    version="",  # the document's revision table is blank in the copy that was available
    title=Text(
        "Methane Recovery in Swine Wastewater Treatment", "การกักเก็บก๊าซมีเทนจากการบำบัดน้ำเสียฟาร์มสุกร"
    ),
    summary=Text(
        "For a pig farm that treats its wastewater in a biogas system instead of an open lagoon.",
        "สำหรับฟาร์มสุกรที่บำบัดน้ำเสียด้วยระบบก๊าซชีวภาพแทนบ่อเปิด",
    ),
    conditions={
        "biogas": Text(
            "The farm's wastewater goes to a biogas system.", "น้ำเสียของฟาร์มเข้าสู่ระบบผลิตก๊าซชีวภาพ"
        ),
        "capture": Text(
            "The methane is captured, and is used or flared.",
            "ก๊าซมีเทนถูกกักเก็บ แล้วนำไปใช้ประโยชน์หรือเผาทำลาย",
        ),
    },
    blocks=(
        Block(
            "herd",
            Text("The herd", "สุกรในฟาร์ม"),
            (N_P, N_DA, HERD_AVERAGE, W_I, W_DEFAULT, VS_DEFAULT),
        ),
        Block(
            "biogas",
            Text("The biogas system", "ระบบผลิตก๊าซชีวภาพ"),
            (BASELINE, ND, MS_BL, MS_P, EG_PJ, EFF_EG),
        ),
        Block("energy", common.ENERGY_USED, (EC_PJ, FC_PJ, EF_GRID_CM, NCV, EF_CO2)),
        Block(
            "constants",
            common.CONSTANTS,
            (GWP_CH4, MCF, B_0, UF_B, D_CH4_20C, D_CH4_LEAK, D_CH4_0C, NCV_CH4),
        ),
    ),
    reduction=common.reduction(BE, PE, LE),
    remarks=(
        Text(
            "Where the biogas is used for energy, the methodology for that use applies as well, "
            "such as T-VER-METH-RE-01. Add it as an activity with entered figures.",
            "หากนำก๊าซชีวภาพไปใช้ประโยชน์ ต้องใช้ระเบียบวิธีที่เกี่ยวข้องร่วมด้วย เช่น T-VER-METH-RE-01 "
            "ให้เพิ่มเป็นกิจกรรมที่กรอกผลการคำนวณเอง",
        ),
    ),
)
