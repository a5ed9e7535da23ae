"""Words that are harmless in a title or a footer, though not as a remark on one row.

None is a number, a unit, a rate, a negation or a share. Words for a trade are harmless only over
that trade's readings: "solar" says nothing new of a rooftop's power, but does of a landfill's.
"""

import re
from collections.abc import Iterable

_PAPERS = (
    " journal diary dashboard digest brief bulletin memo notice worksheet spreadsheet workbook"
    " database dataset datasheet tracker tracking checklist listing profile review analytic trend"
    " progress update operational technical official compiled"
    " compilation attachment enclosure supporting evidence entry transaction logging"
    " recording measurement metering monitored logged summarised summarized impact"
    " analyses yearly download downloaded extract printout title subject"
    " topic submitted submission reported certified acknowledged authorised authorized"
    " recap documentation procedure regard sincerely dear attn during dated covering"
    " จดบันทึก ประมวล รวบรวม สรุปผล สาระ สารสนเทศ ฐานข้อมูล ระเบียน สมุดคุม หนังสือ ฉบับ สำเนา เรื่อง หัวข้อ"
    " ภาคผนวก ประกอบ หลักฐาน ความก้าวหน้า ภาพรวม ราชการ แจ้ง นำส่ง เสนอ เรียน จึง โปรด"
    " ทราบ พิจารณา ขอแสดงความนับถือ ขอรับรองว่า ข้างต้น ดังนี้ ความจริง ทบทวน สอบทาน ลงนาม กำกับ เก็บข้อมูล"
    " จัดเก็บ กรอก สำรวจ ตรวจนับ ตรวจเช็ค ประจำงวด ปฏิทิน พุทธศักราช เกี่ยวกับ ด้าน ด้วย ทาง บน"
)
_OFFICES = (
    " finance financial accounting payable receivable procurement purchasing administration"
    " administrative engineering logistic sustainability safety quality assurance control"
    " compliance division team branch organisation organization corporation"
    " cooperative enterprise authority provincial metropolitan council"
    " ministry agency contractor consultant utility works room centre center"
    " area zone yard dock bay gate depot business industry green clean scheme"
    " initiative campaign development esg csr iso hse qa qc po director coordinator expense"
    " การเงิน การคลัง พัสดุ จัดซื้อ จัดจ้าง จัดหา ธุรการ บริหาร จัดการ วิศวกรรม เทคนิค ปฏิบัติ ควบคุม คุณภาพ"
    " ความปลอดภัย ความยั่งยืน หน่วยงาน องค์กร ทีม กรม กระทรวง เขต พื้นที่ ห้อง ลาน บริการ สาธารณูปโภค"
    " อุตสาหกรรม ธุรกิจ พัฒนา ส่งเสริม อนุรักษ์ สะอาด สีเขียว ภาคสมัครใจ อำนวยการ กรรมการ ประธาน ปลัด"
    " ดูแล รับผิดชอบ ค่าใช้จ่าย ภาษี ทำงาน"
)
_MACHINES = (
    " machine machinery equipment motor panel switchboard switchgear transformer substation feeder"
    " skid module pipeline header extraction suction scrubber chiller cooling fan sensor"
    " instrument flowmeter analyser analyzer plc electrical electric"
    " จักร จักรกล อุปกรณ์ มอเตอร์ หม้อแปลง ตู้ สถานี ท่อ ดูด อัด เป่า พัดลม หล่อเย็น มาตร กระแสไฟฟ้า"
)
_GAS = (
    " lagoon covered pond anaerobic digestion reactor well wellfield sanitary"
    " บ่อ หมัก หลุม ไร้อากาศ ย่อยสลาย คลุม สุขาภิบาล"
)
# By a pattern of the methodology's code and the parameter's name.
_TRADES = {
    r" [EH]G_": "generation output yield sale dispatch turbine chp jenbacher "
    "caterpillar cummins mwm deutz ผลิต เดินเครื่อง จำหน่าย จ่าย กังหัน ทดแทน หมุนเวียน",
    r" HG_": "boiler steam thermal burner หม้อไอน้ำ หม้อต้ม ไอน้ำ",
    r"[ .]EC(?![a-z])": "purchased supply mains lighting ภายใน ซื้อ",
    r"[ .]FC": "fleet card refuelling refueling fuelling filling requisition issue dispensing "
    "purchased transport excavator loader tractor forklift bulldozer "
    "ขุด ตัก ยก แทรกเตอร์ จ่าย ซื้อ สั่งซื้อ บัตร ยานพาหนะ รถ บรรทุก ขนส่ง หุงต้ม",
    r"CH4": "destruction destroyed combustion flaring enclosed เผา ทำลาย ปล่อง เผาก๊าซทิ้ง",
    r" (?:nd|N_da)$": "day uptime running run เดิน วัน",
    r"COD|Q_ww|moisture": "test testing sampling flow water ทดสอบ เก็บตัวอย่าง ไหล",
    "11-02": _GAS,
    "WM-08": f"{_GAS} pig hog finisher grower weaner breeder inventory herd piggery "
    "manure slurry census population headcount shed pen wastewater "
    " มูล คอก ฝูง ปศุสัตว์ ประชากร เกษตร",
    "01-01": "solar pv photovoltaic rooftop roof floating inverter array wind hydro hydropower "
    "turbine huawei sungrow โซลาร์ โซล่า เซลล์ แสงอาทิตย์ หลังคา รูฟท็อป ลอยน้ำ แผง อินเวอร์เตอร์ พลัง ลม",
    "09-07 W$": "incoming inbound receiving raw material feedstock วัตถุดิบ เข้า",
    "09-07": "food processing mill grinder "
    "dryer mixer pellet canteen recycling ผลิต แปรรูป บด อบ อบแห้ง ผสม เศษอาหาร โรงอาหาร",
    "09-09": "food rescue rescued surplus donation donated distribution redistribution charity "
    "volunteer pickup warehouse central cold storage freezer refrigerator cooking packaging "
    "อาหาร ส่วนเกิน บริจาค ส่งมอบ ส่งต่อ แจกจ่าย กอบกู้ แบ่งปัน อาสาสมัคร คลัง โกดัง ครัว กลาง แช่ ปรุง ซื้อ",
    "02-02": "biomass residue fuel incoming receiving chipper shredder conveyor dryer loader "
    "rice husk straw bagasse wood chip bark palm shell cob แกลบ ฟาง ชานอ้อย ไม้ ปาล์ม ซัง "
    "pellet processing ชีวมวล เชื้อเพลิง ซื้อ เข้า สับ บด อบ สายพาน ลำเลียง แปรรูป เกษตร",
}


def words_for(code: str, parameters: Iterable[str]) -> str:
    """Return the words that may stand over these parameters of a methodology."""
    names = [f"{code} {parameter}" for parameter in parameters]
    trades = (words for key, words in _TRADES.items() if any(re.search(key, n) for n in names))
    return " ".join([_PAPERS, _OFFICES, _MACHINES, *trades])
