"""The honest mistakes that take a value out of its usual range."""

from methodologies.definition import Slip, Text


def in_unit(english: str, thai: str, factor: str) -> Slip:
    """Make the slip of typing a figure that is in another unit."""
    return Slip(Text(f"It may be in {english}.", f"อาจกรอกเป็นหน่วย {thai}"), factor)


def _in_symbol(unit: str, factor: str) -> Slip:
    return in_unit(unit, unit, factor)


KILOGRAMS = in_unit("kilograms", "กิโลกรัม", "0.001")
GRAMS = in_unit("grams", "กรัม", "0.001")
METRES = in_unit("metres", "เมตร", "0.001")
CENTIMETRES = in_unit("centimetres", "เซนติเมตร", "0.01")
SQUARE_METRES = in_unit("square metres", "ตารางเมตร", "0.000625")
MONTHS = in_unit("months", "เดือน", "0.08333333333333333333333333334")
WATT_HOURS = _in_symbol("Wh", "0.001")
KILOJOULES = _in_symbol("kJ", "0.001")
GIGAJOULES = _in_symbol("GJ", "1000")
KILOCALORIES = _in_symbol("kcal", "0.0041868")
GRAMS_PER_KWH = _in_symbol("gCO₂/kWh", "0.001")
TONNES_PER_KWH = _in_symbol("tCO₂/kWh", "1000")
KG_PER_MJ = _in_symbol("kgCO₂/MJ", "1000000")
TONNES_PER_TJ = _in_symbol("tCO₂/TJ", "1000")
KG_PER_TJ = _in_symbol("kgCO₂/TJ", "0.000001")
KG_PER_GJ = _in_symbol("kgCO₂/GJ", "0.001")
MJ_PER_TONNE = _in_symbol("MJ/t", "0.001")
GRAMS_PER_LITRE = _in_symbol("g/L", "1000")
MG_PER_LITRE = _in_symbol("mg/L", "0.000001")
KG_PER_M3 = _in_symbol("kg/m³", "0.001")
PER_RAI = _in_symbol("tC/rai", "6.25")

AS_FRACTION = Slip(
    Text(
        "It may be a fraction where a percentage is asked for: 15% is 15, not 0.15.",
        "อาจกรอกเป็นสัดส่วนแทนร้อยละ เช่น ร้อยละ 15 ต้องกรอก 15 ไม่ใช่ 0.15",
    ),
    "100",
)
AS_PERCENTAGE = Slip(
    Text(
        "It may be a percentage where a plain number is asked for: 94% is 0.94.",
        "อาจกรอกเป็นร้อยละแทนตัวเลขธรรมดา เช่น ร้อยละ 94 ต้องกรอก 0.94",
    ),
    "0.01",
)
MISCOPIED = Slip(
    Text(
        "Check the decimal point and the unit against its source.",
        "ควรตรวจจุดทศนิยมและหน่วยกับแหล่งที่มา",
    )
)
VOLUME_OR_KILOGRAMS = Slip(
    Text(
        "It may be in cubic metres or kilograms, where tonnes of methane are asked for.",
        "อาจกรอกเป็นลูกบาศก์เมตรหรือกิโลกรัม แทนตันมีเทน",
    ),
    "0.001",
)
SALE_WEIGHT = Slip(
    Text(
        "The average weight over the time in the pens is asked for, not the weight at sale.",
        "ต้องใช้น้ำหนักเฉลี่ยตลอดช่วงที่ยืนคอก ไม่ใช่น้ำหนักตอนขาย",
    )
)
HEAD_DAYS = Slip(
    Text(
        "It may be the month's daily counts added up, where their average is asked for.",
        "อาจเป็นผลรวมของจำนวนรายวันทั้งเดือน แทนค่าเฉลี่ยต่อวัน",
    ),
    "0.0329",
)
ODOMETER = Slip(
    Text(
        "The length of one delivery is asked for, not the month's total.",
        "ต้องใช้ระยะทางของการส่งหนึ่งเที่ยว ไม่ใช่ระยะทางรวมทั้งเดือน",
    )
)
PER_KILOMETRE = Slip(
    Text(
        "A factor per tonne-kilometre is asked for. The list's rows for an empty truck are per "
        "kilometre.",
        "ต้องใช้ค่าต่อตัน-กิโลเมตร ส่วนแถวของรถเปล่าในรายการเป็นค่าต่อกิโลเมตร",
    )
)
ELECTRICAL_EFFICIENCY = Slip(
    Text(
        "The share of the gas's energy that becomes electricity is asked for, not the load or the "
        "alternator's own efficiency.",
        "ต้องใช้สัดส่วนพลังงานของก๊าซที่เปลี่ยนเป็นไฟฟ้า ไม่ใช่ภาระโหลดหรือประสิทธิภาพของอัลเทอร์เนเตอร์",
    )
)
OF_BIOGAS = Slip(
    Text(
        "The value for pure methane is asked for, not that of the biogas.",
        "ต้องใช้ค่าของก๊าซมีเทนบริสุทธิ์ ไม่ใช่ค่าของก๊าซชีวภาพ",
    )
)
