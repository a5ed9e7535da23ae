"""The conditions of T-VER-METH-WM-08, our rulings on it, and the messages of its rules."""

from .definition import Assumption, Ruling, Text, ruling_effects

CONDITIONS = {
    "biogas": Text(
        "The farm's wastewater goes to a biogas system.", "น้ำเสียของฟาร์มเข้าสู่ระบบผลิตก๊าซชีวภาพ"
    ),
    "capture": Text(
        "The methane is captured, and is used or flared.",
        "ก๊าซมีเทนถูกกักเก็บ แล้วนำไปใช้ประโยชน์หรือเผาทำลาย",
    ),
    "lagoon": Text(
        "Without the project the wastewater would be treated without air, in an open lagoon "
        "(§2 and §3).",
        "หากไม่มีโครงการ น้ำเสียจะถูกบำบัดแบบไร้อากาศในบ่อเปิด (ข้อ 2 และข้อ 3)",
    ),
    "energy_elsewhere": Text(
        "If the biogas is put to use, the methodology for that use is considered as well, such as "
        "T-VER-METH-RE-01 (item 6).",
        "หากนำก๊าซชีวภาพไปใช้ประโยชน์ ได้นำระเบียบวิธีที่เกี่ยวข้องมาพิจารณาร่วมด้วย "
        "เช่น T-VER-METH-RE-01 (รายการที่ 6)",
    ),
}

PART_YEAR = Ruling(
    "herd_average",
    Text(
        "The methodology averages the herd over 365 days and then multiplies by the days on "
        "which the system ran, so half a year would earn only a quarter. The project therefore "
        "chooses the divisor, to be agreed with the verifier: the days inside the period, or 365 "
        "as printed. Head count and days in the pens are multiplied month by month.",
        "ระเบียบวิธีเฉลี่ยจำนวนสุกรด้วย 365 วัน แล้วคูณด้วยจำนวนวันที่เดินระบบ "
        "ทำให้ช่วงครึ่งปีได้ผลเพียงหนึ่งในสี่ โครงการจึงเลือกตัวหารโดยตกลงกับผู้ทวนสอบ "
        "ว่าจะใช้จำนวนวันในช่วงติดตามผลหรือ 365 วันตามเอกสาร "
        "ส่วนจำนวนสุกรและจำนวนวันที่ยืนคอกนำมาคูณกันทีละเดือน",
    ),
    matters=ruling_effects.has_other_than_365_days,
)
TWO_DENSITIES = Ruling(
    "two_densities",
    Text(
        "§5.3 prints methane's density as 0.00067 and §4 as 0.000668. Each is used where it is "
        "printed.",
        "ข้อ 5.3 ระบุความหนาแน่นของมีเทนเป็น 0.00067 และข้อ 4 ระบุเป็น 0.000668 จึงใช้แต่ละค่าตามข้อที่ระบุ",
    ),
    matters=ruling_effects.never,
)
FUEL_UNITS = Ruling(
    "fuel_units",
    Text(
        "The document gives fuel factors in kgCO₂/MJ. They are kept in kgCO₂/TJ, with the same "
        "result.",
        "เอกสารระบุค่าการปล่อยของเชื้อเพลิงเป็น kgCO₂/MJ การคำนวณนี้ใช้ kgCO₂/TJ ซึ่งให้ผลเท่ากัน",
    ),
    matters=ruling_effects.never,
)


NO_MANURE_TREATED = Text(
    "No manure reached the digester in this year (MS_P is 0), so no baseline can be claimed.",
    "ปีนี้ไม่มีมูลสุกรเข้าระบบก๊าซชีวภาพ (MS_P เป็น 0) จึงขอคิดกรณีฐานไม่ได้",
)
MANURE_NOT_TREATED = Text(
    "{year}: {treated}% of the manure reached the digester (MS_P), but {baseline}% reached the "
    "lagoon in the baseline (MS_BL). As printed, the equations credit the rest too, and treating "
    "less earns more.",
    "ปี {year}: มูลสุกรเข้าระบบก๊าซชีวภาพร้อยละ {treated} (MS_P) "
    "แต่เข้าสู่ระบบไร้อากาศของกรณีฐานร้อยละ {baseline} (MS_BL) "
    "สมการตามเอกสารให้เครดิตส่วนที่ไม่ได้บำบัดด้วย และยิ่งบำบัดน้อยยิ่งได้เครดิตมาก",
)
MORE_METHANE_THAN_HERD = Text(
    "{year}: the electricity implies {burnt} t of methane, but the herd's manure can make at most "
    "{possible} t. Check the electricity, the herd, and whether other waste or fuel is used.",
    "ปี {year}: ไฟฟ้าที่ผลิตได้เทียบเท่าก๊าซมีเทน {burnt} ตัน แต่มูลสุกรของฟาร์มผลิตได้ไม่เกิน {possible} ตัน "
    "ควรตรวจสอบค่าไฟฟ้า จำนวนสุกร และการใช้ของเสียหรือเชื้อเพลิงอื่นร่วม",
)
GWP_DIFFERS = Text(
    "{year}: this calculation takes methane's GWP as {used}, where TGO's announced value is "
    "{announced}. The document itself fixes 25. With the announced value, ER would change by "
    "{difference} tCO₂e.",
    "ปี {year}: การคำนวณนี้ใช้ค่า GWP ของมีเทน {used} ขณะที่ค่าตามประกาศของ อบก. คือ {announced} "
    "(ระเบียบวิธีกำหนดไว้ที่ 25) หากใช้ค่าตามประกาศ ER จะเปลี่ยนไป {difference} tCO₂e",
)

_ALL_MANURE = Assumption("1", Text("All of the manure goes there.", "มูลสุกรทั้งหมดเข้าระบบนี้"))
ASSUMPTIONS = {
    "baseline": Assumption(
        "volatile_solids", Text("It needs only the size of the herd.", "วิธีนี้ใช้เพียงจำนวนสุกร")
    ),
    "herd_average": Assumption(
        "period_days",
        Text("A part year then counts only once as a part.", "ปีที่ไม่เต็มปีจึงถูกคิดตามสัดส่วนเพียงครั้งเดียว"),
    ),
    "N_da": Assumption(
        "365",
        Text(
            "The pens are never empty. Give fewer days if they are, between batches.",
            "มีสุกรยืนคอกตลอดปี หากมีการพักคอกระหว่างรุ่นให้ลดจำนวนวันลง",
        ),
    ),
    "nd": Assumption("365", Text("The system never stops.", "ระบบเดินตลอดปีโดยไม่หยุด")),
    "MS_BL": _ALL_MANURE,
    "MS_P": _ALL_MANURE,
}
