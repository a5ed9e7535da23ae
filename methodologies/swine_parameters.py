"""The options and parameters of T-VER-METH-WM-08."""

from dataclasses import replace

from . import swine_texts as texts
from .definition import (
    NO_TEXT,
    ByItem,
    ByOption,
    Index,
    Kind,
    Library,
    Option,
    Parameter,
    Text,
    Usual,
    same,
)
from .tools import common, electricity, everyday, fuel, slips, usual
from .tools.common import EG_PJ
from .tools.electricity import GRID_YEARS, SUPPLY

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
    rulings=(texts.PART_YEAR,),
)

_FARM_RECORDS = Text(
    "Relevant documents, such as records of pig sales or feed purchases",
    "เอกสารที่เกี่ยวข้อง เช่น บันทึกซื้อขายสุกร บันทึกการซื้ออาหาร",
)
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
        data_source=Text(
            "Relevant documents, such as the design or photographs",
            "เอกสารที่เกี่ยวข้อง เช่น เอกสารการออกแบบระบบ ภาพถ่ายโครงการ",
        ),
        method=Text(
            "1 if all the manure goes there; otherwise estimated and recorded by month.",
            "ใช้ค่า 1 หากมูลสุกรทั้งหมดเข้าสู่ระบบ มิฉะนั้นให้ประเมินสัดส่วนและบันทึกรายเดือน",
        ),
        usual=Usual("0.2", "1", (slips.MISCOPIED,), zero="always"),
    )


def _fixed(
    name: str, label: Text, unit: str, default: str, source: Text, within: Usual
) -> Parameter:
    return Parameter(
        name, label, unit, default=default, clause="§8.1", data_source=source, usual=within
    )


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
        usual=usual.NEAR_DEFAULT,
    )


N_DA = replace(
    _recorded("N_da", Text("Days in the pens", "จำนวนวันที่ยืนคอก"), "day", Kind.SUM, PIG),
    data_source=Text(
        "Relevant documents, such as records of pig sales", "เอกสารที่เกี่ยวข้อง เช่น บันทึกซื้อขายสุกร"
    ),
    everyday=everyday.DAYS_IN_PENS,
    usual=usual.CALENDAR,
)
N_P = replace(
    _recorded(
        "N_p", Text("Head count on days in the pens", "จำนวนสุกรในวันที่ยืนคอก"), "head", Kind.MEAN, PIG
    ),
    former_labels=(Text("Average head count", "จำนวนสุกรเฉลี่ยต่อวัน"),),
    log_methods=("head_counts", "batches"),
    mean_over_days=N_DA,
    days_in_year=ByOption(HERD_AVERAGE, {"as_printed": "365"}),
    everyday=everyday.PIGS,
    usual=usual.between("0", "150000", slips.HEAD_DAYS),
)
ND = replace(
    _recorded(
        "nd", Text("Days the biogas system ran", "จำนวนวันที่เดินระบบก๊าซชีวภาพ"), "day", Kind.SUM, None
    ),
    everyday=everyday.DAYS_RUNNING,
    usual=usual.CALENDAR,
)
MS_BL = replace(
    _manure_share(
        "MS_BL",
        Text(
            "Share of manure that reached the baseline's anaerobic system",
            "สัดส่วนมูลสุกรที่เข้าสู่ระบบไร้อากาศของกรณีฐาน",
        ),
    ),
    former_labels=(
        Text("Share of manure that reached the lagoon", "สัดส่วนมูลสุกรที่เข้าบ่อบำบัดในกรณีฐาน"),
    ),
)
MS_P = _manure_share(
    "MS_P", Text("Share of manure that reaches the digester", "สัดส่วนมูลสุกรที่เข้าระบบก๊าซชีวภาพ")
)
W_I = replace(
    _by_type(
        "W_i",
        Text("Mean live weight in the pens", "น้ำหนักตัวเฉลี่ยของสุกรขณะยืนคอก"),
        "kg",
        *("170", "170", "60", "12"),
    ),
    former_labels=(Text("Average weight", "น้ำหนักเฉลี่ยของสุกร"),),
    determined=True,
    usual=usual.times_default("0.5", "1.5", slips.SALE_WEIGHT),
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
GWP_CH4 = replace(
    common.GWP_CH4,
    default="25",
    library=None,
    clause="§8.1",
    data_source=same("IPCC Fourth Assessment Report, 2007"),
    method=NO_TEXT,
)
GWP_ANNOUNCED = replace(
    common.GWP_CH4,
    name="GWP_announced",
    label=Text(
        "TGO's announced GWP, only for comparison", "ค่า GWP ตามประกาศของ อบก. ใช้เปรียบเทียบเท่านั้น"
    ),
    optional=True,
    method=NO_TEXT,
    usual=usual.NOT_IN_RESULT,
)
D_CH4_20C = _fixed(
    "D_CH4_20C",
    Text("Density of methane at 20 °C", "ความหนาแน่นของก๊าซมีเทนที่ 20 °C"),
    "tCH4/m3",
    "0.000668",
    _AMS_III_D,
    usual.DENSITY,
)
D_CH4_LEAK = Parameter(
    "D_CH4_leak",
    Text("Density of methane at 20 °C, for leaks", "ความหนาแน่นของก๊าซมีเทนที่ 20 °C สำหรับการรั่วไหล"),
    "tCH4/m3",
    symbol="D_CH4,20C",
    default="0.00067",
    clause="§5.3",
    rulings=(texts.TWO_DENSITIES,),
    usual=usual.DENSITY,
)
D_CH4_0C = _fixed(
    "D_CH4_0C",
    Text("Density of methane at 0 °C", "ความหนาแน่นของก๊าซมีเทนที่ 0 °C"),
    "tCH4/Nm3",
    "0.000717",
    common.ACM0001,
    usual.DENSITY,
)
UF_B = _fixed(
    "UF_b",
    Text("Model correction factor for uncertainty", "ค่าปรับแก้ความไม่แน่นอนของแบบจำลอง"),
    "-",
    "0.94",
    _AMS_III_D,
    usual.UNCERTAINTY,
)
MCF = _fixed(
    "MCF",
    Text("Methane conversion factor at 27 °C", "ค่าปรับแก้มีเทนที่อุณหภูมิเฉลี่ย 27 °C"),
    "fraction",
    "0.80",
    Text("2006 IPCC Guidelines, table 10.17", "2006 IPCC Guidelines ตารางที่ 10.17"),
    usual.between("0.6", "0.85"),
)
B_0 = _fixed(
    "B_0",
    Text("Methane made per volatile solids", "อัตราการผลิตก๊าซมีเทนจากของแข็งระเหย"),
    "m3CH4/kgVS",
    "0.45",
    _IPCC_10A,
    usual.between("0.25", "0.5"),
)
EC_PJ = replace(electricity.EC_PJ, method=common.BY_KWH_METER, instrument=EG_PJ.instrument)
FC_PJ = replace(fuel.FC_PJ, method=Text("Reported by month.", "รายงานเป็นรายเดือน"))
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
    usual=usual.GRID_FACTOR,
)
