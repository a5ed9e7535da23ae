"""CO2 from using electricity."""

from methodologies.definition import (
    Everyday,
    Expr,
    Index,
    Kind,
    Library,
    Origin,
    Parameter,
    Ruling,
    Text,
    group,
    items,
    ruling_effects,
    total,
)

from . import everyday, usual
from .common import KWH_TO_MWH, MEASUREMENT_REPORT

SUPPLY = Index("j", Text("Meter or supplier", "มิเตอร์หรือผู้จำหน่ายไฟฟ้า"), named=False)
FROM_ELECTRICITY = Text("Emissions from electricity", "การปล่อยจากการใช้ไฟฟ้า")

GRID_YEARS = Ruling(
    "grid_years",
    Text(
        "Each year takes its own published grid factor. A year later than the newest factor on "
        "file takes that newest one.",
        "แต่ละปีใช้ค่าการปล่อยของไฟฟ้าที่ประกาศสำหรับปีนั้น ปีที่อยู่หลังค่าล่าสุดที่มีในระบบให้ใช้ค่าล่าสุดนั้น",
    ),
    matters=ruling_effects.has_origin(Origin.FALLBACK),
)
EF_EC_PJ = Parameter(
    "EF_EC_PJ",
    Text("Emission factor of the electricity used", "ค่าการปล่อยก๊าซเรือนกระจกสำหรับการใช้ไฟฟ้า"),
    "tCO2/MWh",
    symbol="EF_EC,PJ,y",
    per=SUPPLY,
    falls_back=True,
    library=Library("grid", own="named_items"),
    clause="§8.2",
    data_source=Text(
        "TGO's announcement for the grid; T-VER-S-TOOL-02-01 for another producer",
        "ไฟฟ้าจากสายส่งใช้ประกาศของ อบก. ไฟฟ้าจากผู้ผลิตอื่นคำนวณตาม T-VER-S-TOOL-02-01",
    ),
    method=Text(
        "The value announced for the year; until there is one, the latest.",
        "ใช้ค่าที่ประกาศสำหรับปีนั้น หากยังไม่มีให้ใช้ค่าล่าสุด",
    ),
    rulings=(GRID_YEARS,),
    usual=usual.GRID_FACTOR,
)


def electricity_used(
    name: str, label: Text, *, symbol: str = "", called: Everyday = everyday.BOUGHT
) -> Parameter:
    return Parameter(
        name,
        label,
        "kWh",
        Kind.SUM,
        symbol=symbol,
        per=SUPPLY,
        everyday=called,
        log_methods=("rated_power",),
        clause="§8.2",
        data_source=MEASUREMENT_REPORT,
        method=Text(
            "Read from a kWh meter, or worked out from the equipment's rated power; by month.",
            "อ่านจากมิเตอร์ไฟฟ้า หรือคำนวณจากพิกัดกำลังไฟฟ้าของอุปกรณ์ และรายงานเป็นรายเดือน",
        ),
        usual=usual.ANY_SIZE,
    )


def grid(used: Parameter, factor: Parameter = EF_EC_PJ) -> Expr:
    return total(items(used), group(used * KWH_TO_MWH) * factor)


EC_PJ = electricity_used("EC_PJ", Text("Electricity used", "ปริมาณการใช้ไฟฟ้า"), symbol="EC_PJ,y")
