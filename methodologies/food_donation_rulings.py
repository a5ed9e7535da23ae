"""Our rulings on what T-VER-S-METH-09-09 leaves open about transport, leftovers and packaging."""

from .definition import Ruling, Text

ONE_TRUCK = Ruling(
    "one_truck",
    Text(
        "DD_BL and DD_LE are each one tonnage-weighted average distance, with one truck.",
        "DD_BL และ DD_LE เป็นระยะทางเฉลี่ยถ่วงน้ำหนักด้วยปริมาณอาหาร อย่างละหนึ่งค่าและใช้รถหนึ่งประเภท",
    ),
)
ONE_DELIVERY = Ruling(
    "one_delivery",
    Text(
        "D_PJ is the length of one delivery, not the month's odometer total. A month in which "
        "the vehicle carried nothing needs none.",
        "D_PJ คือระยะทางของการส่งหนึ่งเที่ยว ไม่ใช่ระยะทางรวมทั้งเดือน เดือนที่รถไม่ได้บรรทุกไม่ต้องมีค่านี้",
    ),
)
SAME_LANDFILL = Ruling(
    "same_landfill",
    Text(
        "Leftovers are taken to go to the same kind of landfill as the baseline's.",
        "ถือว่าเศษอาหารที่บริโภคไม่หมดถูกนำไปยังหลุมฝังกลบประเภทเดียวกับกรณีฐาน",
    ),
)
PACKAGING_IN_KG = Ruling(
    "packaging_in_kg",
    Text(
        "§6.3 has PKC in kg and §8.2 in tonnes. The equation's factor of a thousandth needs kg.",
        "ข้อ 6.3 ระบุ PKC เป็นกิโลกรัม แต่ข้อ 8.2 ระบุเป็นตัน จึงใช้กิโลกรัมให้สอดคล้องกับตัวคูณหนึ่งในพันของสมการ",
    ),
)
