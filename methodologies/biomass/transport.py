"""§4.2 and §5.3: hauling biomass and residues, equations 10, 11 and 40, and their two shortcuts."""

from methodologies.definition import (
    Block,
    Equation,
    Expr,
    Index,
    Kind,
    Number,
    Option,
    Parameter,
    Ruling,
    Text,
    conversion,
    given,
    items,
    maximum,
    switch,
    total,
)

from .project import LARGE, SCALE

HAULAGE = Text("Transport", "การขนส่ง")
ROUTE = Index("f", Text("Route", "เส้นทางขนส่ง"))
TRANSPORT = Option(
    "transport",
    Text("Transport emissions", "วิธีคิดการปล่อยจากการขนส่ง"),
    {
        "monitored": Text("From load and distance", "คำนวณจากน้ำหนักและระยะทาง"),
        "default": Text("The document's default", "ใช้ค่าตั้งต้นของเอกสาร"),
    },
    default="monitored",
    note=Text(
        "By default, a small project takes 0.0142 tCO₂ a tonne, and a large one gives up 10% of "
        "its reduction.",
        "หากใช้ค่าตั้งต้น โครงการขนาดเล็กคิด 0.0142 tCO₂ ต่อตัน โครงการขนาดใหญ่หักร้อยละ 10 ของปริมาณการลด",
    ),
)
TEN_PER_CENT_ONCE = Ruling(
    "ten_per_cent_once",
    Text(
        "The document offers the 10% adjustment in three places. It is taken once, for all "
        "transport.",
        "เอกสารให้ทางเลือกหักร้อยละ 10 ไว้สามแห่ง การคำนวณนี้หักเพียงครั้งเดียวสำหรับการขนส่งทั้งหมด",
    ),
)
_LOGS = Text("The developer's or the haulier's records", "บันทึกของผู้พัฒนาโครงการหรือผู้ขนส่ง")


class Freight:
    """The routes of one kind of load, as the parameters `prefix.FR`, `.D` and `.vehicle`."""

    def __init__(self, prefix: str, load: Text) -> None:
        self.FR = Parameter(
            f"{prefix}.FR",
            Text("Freight carried", "น้ำหนักที่ขนส่ง").at(load),
            "t",
            Kind.SUM,
            per=ROUTE,
            clause="§6.2.3",
            data_source=_LOGS,
            method=Text("Every load is recorded.", "บันทึกทุกเที่ยวอย่างต่อเนื่อง"),
        )
        self.D = Parameter(
            f"{prefix}.D",
            Text("Round trip", "ระยะทางไปกลับ").at(load),
            "km",
            per=ROUTE,
            clause="§6.2.3",
            data_source=_LOGS,
            method=Text(
                "There and back, from the odometer or an online map; again whenever it changes.",
                "วัดระยะไปและกลับจากมาตรวัดของรถหรือแผนที่ออนไลน์ และวัดใหม่เมื่อเส้นทางเปลี่ยน",
            ),
        )
        self.vehicle = Parameter(
            f"{prefix}.vehicle",
            Text("Class of vehicle", "ระดับยานพาหนะ").at(load),
            "-",
            per=ROUTE,
            choices={"light": Text("Light", "ยานพาหนะเบา"), "heavy": Text("Heavy", "ยานพาหนะหนัก")},
            clause="§6.1.3",
            data_source=_LOGS,
        )
        self.EF = Equation(
            f"{prefix}.EF",
            Text("Factor of the vehicle", "ค่าการปล่อยของยานพาหนะ").at(load),
            switch(self.vehicle, light=Number("245", "gCO2/tkm"), heavy=Number("129", "gCO2/tkm")),
            unit="gCO2/tkm",
            symbol="EF_CO2,f",
            per=ROUTE,
            clause="§6.1.3",
        )
        self.members = (self.FR, self.D, self.vehicle)

    def emissions(self, tonnes_by_default: Expr, *, required: bool = False) -> Expr:
        routes = items(self.FR, required=required)
        return switch(
            TRANSPORT,
            monitored=total(routes, self.D * self.FR * self.EF) * conversion("10^-6", "t/g"),
            default=switch(SCALE, small=Number("0.0142", "tCO2/t") * tonnes_by_default, large=0),
        )


class Haulage(Freight):
    """Freight that is a source of emissions in its own right."""

    def __init__(self, name: str, prefix: str, load: Text, clause: str) -> None:
        super().__init__(prefix, load)
        self.equation = Equation(
            name,
            Text("Emissions from hauling {load}", "การปล่อยจากการขนส่ง{load}").format(load=load),
            self.emissions(total(items(self.FR), self.FR)),
            clause=clause,
            applies=given(self.FR),
        )
        label = Text("Hauling {load}", "การขนส่ง{load}").format(load=load)
        self.block = Block(prefix, label, self.members, optional=True, group=HAULAGE)


def deduction(reduction: Expr) -> Equation:
    return Equation(
        "deduction",
        Text("Deduction in place of monitoring transport", "ส่วนหักแทนการติดตามผลการขนส่ง"),
        Number("0.1") * maximum(reduction, 0),
        clause="§4.2",
        applies=TRANSPORT.is_("default") & LARGE,
        rulings=(TEN_PER_CENT_ONCE,),
        reported=True,
    )


BT = Haulage("PE_BT", "BT", Text("biomass", "ชีวมวล"), "§4.2.1 (10)")
BRT = Haulage("PE_BRT", "BRT", Text("residues", "ชีวมวลส่วนเหลือ"), "§4.2.2 (11)")
LE_BRT = Haulage(
    "LE_BRT",
    "LE_BRT",
    Text("residues outside the boundary", "ชีวมวลส่วนเหลือนอกขอบเขตโครงการ"),
    "§5.3 (40)",
)
BLOCKS = (
    Block(
        "transport", Text("How transport is counted", "วิธีคิดการขนส่ง"), (TRANSPORT,), group=HAULAGE
    ),
    BT.block,
    BRT.block,
    LE_BRT.block,
)
