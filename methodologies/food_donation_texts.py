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
        "Each haul to the landfill, in the baseline and for leftovers, is taken as one average "
        "distance, weighted by tonnage, with one kind of truck.",
        "การขนส่งไปหลุมฝังกลบ ทั้งในกรณีฐานและของเศษอาหารเหลือทิ้ง "
        "ใช้ระยะทางเฉลี่ยถ่วงน้ำหนักด้วยปริมาณอาหารอย่างละหนึ่งค่า และใช้รถหนึ่งประเภท",
    ),
)
ONE_DELIVERY = Ruling(
    "one_delivery",
    Text(
        "The distance of delivery is the length of one trip, not the month's odometer total. A "
        "month in which the vehicle carried nothing needs none.",
        "ระยะทางขนส่งอาหารคือระยะทางของหนึ่งเที่ยว ไม่ใช่ระยะทางรวมทั้งเดือน เดือนที่รถไม่ได้บรรทุกไม่ต้องมีค่านี้",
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
        "§6.3 gives paper packaging in kilograms, and §8.2 in tonnes. Kilograms are used, "
        "because the equation divides by 1,000.",
        "ข้อ 6.3 ระบุปริมาณบรรจุภัณฑ์กระดาษเป็นกิโลกรัม แต่ข้อ 8.2 ระบุเป็นตัน การคำนวณนี้ใช้กิโลกรัม "
        "เพราะสมการหารด้วย 1,000",
    ),
)
