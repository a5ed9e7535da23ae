"""What sites call the things that they record. A definition gives these to its parameters.

The typical sizes are rough guesses of ours, not TGO's. They only question a figure that is hundreds
of times larger or smaller, as one in the wrong unit is, and never enter a result.
"""

from methodologies.definition import Everyday

_ELECTRICITY = "ไฟ ไฟฟ้า หน่วย ยูนิต electricity electric power energy kwh mwh gwh units"
_UTILITY = "กฟภ กฟน การไฟฟ้า pea mea grid utility"
_BIOGAS = "ก๊าซ แก๊ส ชีวภาพ มีเทน หลุมฝังกลบ biogas landfill gas lfg methane"
_FOOD = "น้ำหนัก นน weight"
_RECEIVED = "รับ รับเข้า ชั่ง ส่ง เปียก เก็บ received delivered collected weighed wet load"

GENERATED = Everyday(
    _ELECTRICITY,
    senses="ผลิต ปั่น ขาย จำหน่าย ส่งออก generated generation produced production output sold "
    "sales export exported",
    related=f"{_UTILITY} {_BIOGAS} เครื่อง กำเนิด เครื่องยนต์ ใช้เอง จ่าย เข้า ระบบ generator engine",
    typical="200000",
)
BOUGHT = Everyday(
    _ELECTRICITY,
    senses=f"ใช้ ซื้อ used use usage consumed consumption bought purchased import imported {_UTILITY}",
    related="บิล สายส่ง ระบบ bill billed auxiliary station own",
    typical="5000",
)
SOLD = Everyday(
    _ELECTRICITY,
    senses="ขาย จำหน่าย ส่งออก sold sale sales export exported",
    related=f"{_UTILITY} {_BIOGAS} กฟผ egat ผลิต จ่าย เข้า ระบบ สายส่ง generated delivered supplied",
    typical="200000",
)
OWN_USE = Everyday(
    _ELECTRICITY,
    senses="ใช้เอง ทดแทน own self captive onsite displaced",
    related=f"{_BIOGAS} ผลิต ปั่น ใช้ ฟาร์ม โรงงาน สายส่ง use used consumed consumption generated "
    "farm factory site grid",
    typical="50000",
)
# Beside a generator's own use, “used” alone does not say which of the two a column is.
BOUGHT_BY_GENERATOR = Everyday(
    _ELECTRICITY,
    senses="ซื้อ bought purchased import imported",
    related=f"{_UTILITY} ใช้ บิล สายส่ง ระบบ use used consumed consumption bill billed auxiliary",
    typical="5000",
)
FOR_STORAGE = Everyday(
    _ELECTRICITY,
    senses="ตู้เย็น ตู้แช่ ห้องเย็น แช่ เก็บรักษา storage fridge freezer refrigeration cold",
    related=f"{BOUGHT.senses} อาหาร room",
)
FOR_COOKING = Everyday(
    _ELECTRICITY, senses="ครัว ปรุง อุ่น kitchen cooking reheating", related=f"{BOUGHT.senses} อาหาร"
)
FUEL = Everyday(
    "น้ำมัน เชื้อเพลิง fuel",
    related="ใช้ เติม ซื้อ เบิก สำรอง เครื่อง ปั่นไฟ กำเนิดไฟฟ้า b7 used use usage consumed "
    "consumption bought purchased filled fill backup generator oil",
)
HEAT = Everyday(
    "ความร้อน heat thermal",
    related=f"{_BIOGAS} ผลิต ไอน้ำ หม้อ generated produced output delivered supplied steam "
    "boiler energy",
    typical="500000",
)
FLARED = Everyday(
    "มีเทน methane ch4",
    senses="เผา แฟลร์ flare flared flaring destroyed burnt burned",
    related=f"{_BIOGAS} ทำลาย ทิ้ง ส่ง เข้า ปล่อง sent",
    typical="10",
)
FOOD_WASTE = Everyday(
    f"เศษอาหาร ขยะอาหาร food {_FOOD}",
    related=f"{_RECEIVED} เลี้ยง สัตว์ หมู สุกร ขยะ อาหาร waste scraps fed feed animal",
    typical="50",
)
FOOD_DONATED = Everyday(
    f"อาหาร บริจาค food donation donated {_FOOD}",
    related=f"{_RECEIVED} ส่วนเกิน แจก surplus rescued distributed",
    typical="20",
)
TRIP_LENGTH = Everyday(
    "ระยะทาง distance", related="ขนส่ง ส่ง วิ่ง trip delivery travelled", typical="30"
)
PACKAGING = Everyday("บรรจุภัณฑ์ กล่องกระดาษ packaging", related="กระดาษ ใช้ paper used")
WASTEWATER = Everyday("น้ำเสีย wastewater", related="เข้า ระบบ บำบัด บ่อ flow treated treatment inflow")
COD_BEFORE = Everyday(
    "cod ซีโอดี", senses="เข้า ก่อน influent inlet inflow in before", related="น้ำ เสีย ขา ระบบ"
)
COD_AFTER = Everyday(
    "cod ซีโอดี", senses="ออก หลัง ทิ้ง effluent outlet outflow out after", related="น้ำ เสีย ขา ระบบ"
)
PIGS = Everyday(
    "หมู สุกร แม่พันธุ์ พ่อพันธุ์ คงเหลือ pig swine herd head sow boar",
    related="ตัว เลี้ยง ยืนคอก คอก เฉลี่ย count number average mean stock balance",
    typical="1000",
)
DAYS_IN_PENS = Everyday("วัน day", senses="เลี้ยง ยืนคอก pen housed", related="หมู สุกร คอก pig number")
DAYS_RUNNING = Everyday(
    "บ่อแก๊ส บ่อก๊าซ ไบโอแก๊ส ชีวภาพ ระบบ digester biogas system",
    senses="เดิน ทำงาน ran run running operated operating operation",
    related="วัน บ่อ ก๊าซ แก๊ส day number",
)
RESIDUE = Everyday(f"ชีวมวล biomass residue {_FOOD}", related=f"{_RECEIVED} ใช้ used")
MOISTURE = Everyday("ความชื้น moisture", related="content")
