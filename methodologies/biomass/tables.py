"""The document's tables, as rows to pick from: Annex 1, and the wastewater MCFs of §6.1.4."""

from collections.abc import Iterator

from methodologies.definition import NO_TEXT, Pick, Text

_SOILS = {
    "hac": Text("High-activity clay", "ดินเหนียวกิจกรรมสูง (HAC)"),
    "lac": Text("Low-activity clay", "ดินเหนียวกิจกรรมต่ำ (LAC)"),
    "sandy": Text("Sandy soil", "ดินทรายจัด"),
    "spodic": Text("Spodic soil", "ดินร่วน (Podzols)"),
    "volcanic": Text("Volcanic soil", "ดินภูเขาไฟ"),
    "wetland": Text("Wetland soil", "ดินที่ชุ่มน้ำ"),
}
_CLIMATES = {
    "tropical_moist": Text("Tropical, moist", "เขตร้อน ชื้น"),
    "tropical_wet": Text("Tropical, wet", "เขตร้อน เปียก"),
    "tropical_moist_wet": Text("Tropical, moist or wet", "เขตร้อน ชื้นหรือเปียก"),
    "tropical_dry": Text("Tropical, dry", "เขตร้อน แห้ง"),
    "tropical": Text("Tropical", "เขตร้อน"),
    "montane": Text("Tropical montane", "ภูเขาสูงเขตร้อน"),
    "warm_moist": Text("Warm temperate, moist", "อุณหภูมิอบอุ่น ชื้น"),
    "warm_dry": Text("Warm temperate, dry", "อุณหภูมิอบอุ่น แห้ง"),
    "cool_moist": Text("Cool temperate, moist", "อุณหภูมิเย็น ชื้น"),
    "cool_dry": Text("Cool temperate, dry", "อุณหภูมิเย็น แห้ง"),
    "temperate": Text("Temperate or boreal", "เขตอบอุ่นหรือเขตเหนือ"),
    "temperate_moist": Text("Temperate or boreal, moist", "เขตอบอุ่นหรือเขตเหนือ ชื้น"),
    "temperate_dry": Text("Temperate or boreal, dry", "เขตอบอุ่นหรือเขตเหนือ แห้ง"),
    "boreal": Text("Boreal", "เขตเหนือ"),
    "global": Text("“Global”, as printed", "“ทั่วโลก” ตามเอกสาร"),
    "moist": Text("Moist or wet", "ชื้นหรือเปียก"),
    "dry": Text("Dry", "แห้ง"),
    "all": Text("Any climate", "ทุกเขตภูมิอากาศ"),
}

_WARM_EXCHANGED = Text(
    "Annex 1's warm moist and warm dry rows look exchanged. Check IPCC 2019, table 2.3.",
    "แถวอบอุ่นชื้นและอบอุ่นแห้งในภาคผนวก 1 อาจสลับกัน ควรตรวจสอบกับ IPCC 2019 ตารางที่ 2.3",
)
_GRASSLAND_EXCHANGED = Text(
    "Annex 1's 0.70 and 0.90 for degraded grassland look exchanged. Check IPCC 2019, table 6.2.",
    "ค่า 0.70 และ 0.90 ของทุ่งหญ้าเสื่อมโทรมในภาคผนวก 1 อาจสลับกัน ควรตรวจสอบกับ IPCC 2019 ตารางที่ 6.2",
)
_CLIMATE_UNCLEAR = Text(
    "This row's climate does not read clearly in Annex 1. Check it against the IPCC 2019 table.",
    "เขตภูมิอากาศของแถวนี้ในภาคผนวก 1 อ่านได้ไม่ชัดเจน ควรตรวจสอบกับตารางของ IPCC 2019",
)
_DOUBTS = {
    "warm_moist": _WARM_EXCHANGED,
    "warm_dry": _WARM_EXCHANGED,
    "global": _CLIMATE_UNCLEAR,
    "long_term.tropical_moist_wet": _CLIMATE_UNCLEAR,
    "low.temperate_moist": _CLIMATE_UNCLEAR,
    "low.tropical_dry": _CLIMATE_UNCLEAR,
    "low.tropical_moist_wet": _CLIMATE_UNCLEAR,
    "low.montane": _CLIMATE_UNCLEAR,
    "grass_degraded.all": _GRASSLAND_EXCHANGED,
    "grass_severely_degraded.all": _GRASSLAND_EXCHANGED,
}


def _table(number: int) -> Text:
    return Text(f"Annex 1, table {number}", f"ภาคผนวก 1 ตารางที่ {number}")


def _stocks(climate: str, row: str) -> Iterator[Pick]:
    group, doubt = _CLIMATES[climate], _DOUBTS.get(climate, NO_TEXT)
    for (soil, label), value in zip(_SOILS.items(), row.split(), strict=True):
        if value != "NA":
            yield Pick(f"{climate}.{soil}", label, value, _table(1), group, doubt)


def _factors(table: int, practice: str, group: Text, **by_climate: str) -> Iterator[Pick]:
    for climate, value in by_climate.items():
        key = f"{practice}.{climate}"
        yield Pick(key, _CLIMATES[climate], value, _table(table), group, _DOUBTS.get(key, NO_TEXT))


SOIL_STOCKS = (
    *_stocks("tropical_moist", "40 38 27 NA 70 68"),
    *_stocks("tropical_wet", "60 52 46 NA 77 49"),
    *_stocks("tropical_dry", "21 19 9 NA 50 22"),
    *_stocks("montane", "51 44 52 NA 96 82"),
    *_stocks("warm_moist", "24 19 10 NA 84 135"),
    *_stocks("warm_dry", "64 55 36 143 138 135"),
    *_stocks("cool_moist", "81 76 51 128 136 128"),
    *_stocks("cool_dry", "43 33 13 NA 20 87"),
    *_stocks("boreal", "63 NA 10 117 20 116"),
    *_stocks("global", "59 NA 27 NA NA NA"),
)

_PLANTATION = Pick(
    "plantation.all",
    _CLIMATES["all"],
    "1",
    Text("§4.1.1, footnote 2", "ข้อ 4.1.1 เชิงอรรถ 2"),
    Text("Forest plantation", "สวนป่า"),
)
# fmt: off
LAND_USE = (
    *_factors(2, "long_term", Text("Cropped for over 20 years", "เพาะปลูกระยะยาว (มากกว่า 20 ปี)"),
              tropical_moist_wet="0.83", warm_moist="0.69", warm_dry="0.76",
              cool_moist="0.70", cool_dry="0.77"),
    *_factors(2, "short_term",
              Text("Cropped for under 20 years, or set aside", "เพาะปลูกระยะสั้น (น้อยกว่า 20 ปี)"),
              moist="0.82", dry="0.93", montane="0.88"),
    *_factors(4, "grass", Text("Grassland or abandoned land", "ทุ่งหญ้าหรือที่ดินรกร้าง"), all="1.00"),
    _PLANTATION,
)
MANAGEMENT = (
    *_factors(2, "full_tillage", Text("Full tillage", "ไถพรวนเต็ม"), all="1.00"),
    *_factors(2, "reduced_tillage", Text("Reduced tillage", "ไถพรวนลดลง"),
              tropical_moist_wet="1.04", tropical_dry="0.99", cool_moist="1.04", cool_dry="0.98"),
    *_factors(2, "no_tillage", Text("No tillage", "ไม่มีการไถพรวน"),
              tropical_moist_wet="1.10", tropical_dry="1.04", warm_moist="1.10", warm_dry="1.04",
              cool_moist="1.09", cool_dry="1.03"),
    *_factors(4, "grass", Text("Grassland, not degraded", "ทุ่งหญ้าที่ไม่เสื่อมโทรม"), all="1.00"),
    *_factors(4, "grass_degraded",
              Text("Grassland, moderately degraded", "ทุ่งหญ้าที่เสื่อมโทรมปานกลาง"), all="0.70"),
    *_factors(4, "grass_severely_degraded",
              Text("Grassland, severely degraded", "ทุ่งหญ้าที่เสื่อมโทรมอย่างรุนแรง"), all="0.90"),
    *_factors(4, "grass_improved", Text("Grassland, improved", "ทุ่งหญ้าที่ปรับปรุงแล้ว"),
              tropical="1.17", montane="1.16", temperate="1.14"),
    _PLANTATION,
)
INPUTS = (
    *_factors(3, "low", Text("Low input", "วัสดุเติมกลับต่ำ"),
              tropical_moist_wet="0.92", tropical_dry="0.95", montane="0.94",
              temperate_moist="0.92", temperate_dry="0.95"),
    *_factors(3, "medium", Text("Medium input", "วัสดุเติมกลับปานกลาง"), all="1.00"),
    *_factors(3, "high", Text("High input, without manure", "วัสดุเติมกลับสูง ไม่รวมมูลสัตว์"),
              moist="1.11", dry="1.04", montane="1.08"),
    *_factors(3, "manure", Text("High input, with manure", "วัสดุเติมกลับสูง รวมมูลสัตว์"),
              moist="1.44", dry="1.37", montane="1.41"),
    *_factors(4, "grass_medium", Text("Grassland, medium input", "ทุ่งหญ้า วัสดุเติมกลับปานกลาง"),
              all="1.00"),
    *_factors(4, "grass_high", Text("Improved grassland, high input", "ทุ่งหญ้าปรับปรุง วัสดุเติมกลับสูง"),
              all="1.11"),
    _PLANTATION,
)
# fmt: on

TREATMENTS = tuple(
    Pick(key, Text(en, th), value, Text("§6.1.4, table 2", "ข้อ 6.1.4 ตารางที่ 2"))
    for key, value, en, th in (
        ("discharge", "0.1", "Discharge to sea, river or lake", "ระบายลงทะเล แม่น้ำ หรือทะเลสาบ"),
        ("aerobic", "0.0", "Aerobic, well managed", "แบบใช้อากาศที่จัดการดี"),
        (
            "aerobic_poor",
            "0.3",
            "Aerobic, poorly run or overloaded",
            "แบบใช้อากาศที่จัดการไม่ดีหรือเกินกำลัง",
        ),
        ("sludge_digester", "0.8", "Sludge digester, no recovery", "ถังย่อยตะกอนที่ไม่กักเก็บมีเทน"),
        ("reactor", "0.8", "Anaerobic reactor, no recovery", "ถังปฏิกรณ์ไร้อากาศที่ไม่กักเก็บมีเทน"),
        ("shallow_lagoon", "0.2", "Anaerobic lagoon under 2 m deep", "บ่อไร้อากาศลึกน้อยกว่า 2 เมตร"),
        ("deep_lagoon", "0.8", "Anaerobic lagoon over 2 m deep", "บ่อไร้อากาศลึกมากกว่า 2 เมตร"),
        ("septic", "0.5", "Septic system", "ระบบบ่อเกรอะ"),
    )
)
