"""§4.2 and §5.3: hauling biomass and residues, equations 10, 11 and 40, and their two shortcuts."""

from dataclasses import replace

from methodologies.definition import (
    RULES_1_1,
    Block,
    Corrected,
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
    when,
)
from methodologies.tools import slips, usual

from .project import LARGE, SCALE, SMALL
from .residue_use import ALL_RESIDUES, BR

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
RESIDUES_AS_FREIGHT = Ruling(
    "residues_as_freight",
    Text(
        "The default of 0.0142 tCO₂ a tonne replaces the monitoring of transport. So where no "
        "route is given for residues, it is applied to all the residues used.",
        "ค่าตั้งต้น 0.0142 tCO₂ ต่อตันใช้แทนการติดตามผลการขนส่ง เมื่อไม่ได้ระบุเส้นทางขนส่งชีวมวลส่วนเหลือ "
        "จึงคิดจากปริมาณชีวมวลส่วนเหลือที่ใช้ทั้งหมด",
    ),
)
PER_TONNE = Number("0.0142", "tCO2/t")
MONITORED = TRANSPORT.is_("monitored")
BY_THE_TONNE = TRANSPORT.is_("default") & SMALL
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
            usual=usual.ANY_SIZE,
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
            usual=usual.between("1", "2000", slips.METRES),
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
        self.tonnes = total(items(self.FR), self.FR)

    def emissions(self, tonnes_by_default: Expr, *, required: bool = False) -> Expr:
        routes = items(self.FR, required=required)
        return switch(
            TRANSPORT,
            monitored=total(routes, self.D * self.FR * self.EF) * conversion("10^-6", "t/g"),
            default=switch(SCALE, small=PER_TONNE * tonnes_by_default, large=0),
        )


class Haulage(Freight):
    """Freight that is a source of emissions in its own right."""

    def __init__(self, name: str, prefix: str, load: Text, clause: str) -> None:
        super().__init__(prefix, load)
        self.equation = Equation(
            name,
            Text("Emissions from hauling {load}", "การปล่อยจากการขนส่ง{load}").format(load=load),
            self.emissions(self.tonnes),
            clause=clause,
            applies=given(self.FR),
        )
        label = Text("Hauling {load}", "การขนส่ง{load}").format(load=load)
        self.block = Block(prefix, label, self.members, optional=True, group=HAULAGE)


class ResidueHaulage(Haulage):
    """Haulage whose default, without any route, is charged on the residues used."""

    def __init__(self, name: str, prefix: str, load: Text, clause: str) -> None:
        super().__init__(name, prefix, load, clause)
        routed = given(self.FR)
        used = Equation(
            f"{prefix}.used",
            Text("Residues taken to be hauled", "ปริมาณชีวมวลส่วนเหลือที่ถือว่าขนส่ง"),
            ALL_RESIDUES,
            unit="t",
            symbol="BR_wet,y",
            clause=clause,
            rulings=(RESIDUES_AS_FREIGHT,),
        )
        self.equation = replace(
            self.equation,
            body=self.emissions(when(routed, self.tonnes, used)),
            applies=Corrected(routed | (given(BR) & BY_THE_TONNE), before=routed, since=RULES_1_1),
        )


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
BRT = ResidueHaulage("PE_BRT", "BRT", Text("residues", "ชีวมวลส่วนเหลือ"), "§4.2.2 (11)")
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
