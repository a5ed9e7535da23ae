"""The conditions of T-VER-S-METH-09-09, and our rulings on what it leaves open."""

from .definition import Ruling, Text

CONDITIONS = {
    "less_waste": Text(
        "The project collects surplus food and passes it to people who need it, so that less "
        "is thrown away than before.",
        "โครงการรวบรวมอาหารส่วนเกินและส่งต่อให้ผู้ที่ต้องการ ทำให้อาหารถูกทิ้งน้อยลงกว่ากรณีฐาน",
    ),
    "food_safety": Text(
        "The food and its handling follow the Pollution Control Department's food-safety "
        "guide for donations.",
        "อาหารและวิธีจัดการเป็นไปตามคู่มือแนวปฏิบัติเพื่อความปลอดภัยอาหารสำหรับการบริจาคอาหาร ของกรมควบคุมมลพิษ",
    ),
    "free": Text("Recipients are not charged.", "ผู้รับไม่ต้องเสียค่าใช้จ่าย"),
    "in_time": Text(
        "It reaches recipients on the day it is collected, or before it expires.",
        "อาหารถึงผู้รับภายในวันที่รวบรวม หรือก่อนหมดอายุ",
    ),
    "no_drinks": Text("None of it is a drink.", "อาหารที่บริจาคไม่ใช่เครื่องดื่ม"),
    "landfilled": Text(
        "Without the project the food would go to a landfill. For an existing source, its own "
        "records of its surplus food show this (§2).",
        "หากไม่มีโครงการ อาหารส่วนเกินจะถูกนำไปฝังกลบ โดยแหล่งกำเนิดเดิมมีข้อมูลการจัดการอาหารส่วนเกินยืนยัน (ข้อ 2)",
    ),
    "drained": Text(
        "Watery food is drained before it is weighed (§8.2).",
        "อาหารที่มีน้ำมากถูกแยกน้ำออกก่อนชั่ง (ข้อ 8.2)",
    ),
    "vehicles": Text(
        "Each transport factor suits the real vehicle: its type, fuel, loading and running "
        "conditions (§8.1).",
        "ค่าการปล่อยจากการขนส่งแต่ละค่าเหมาะกับยานพาหนะจริง ทั้งประเภท เชื้อเพลิง "
        "สัดส่วนการบรรทุก และสภาพการวิ่ง (ข้อ 8.1)",
    ),
    "survey": Text(
        "A sample of recipients, sized by the Rule of Thumb, is interviewed about leftovers once "
        "a year (§8.2).",
        "สัมภาษณ์กลุ่มตัวอย่างผู้รับอาหารเรื่องเศษเหลือทิ้งปีละ 1 ครั้ง "
        "โดยกำหนดจำนวนตัวอย่างตามหลัก Rule of Thumb (ข้อ 8.2)",
    ),
}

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
