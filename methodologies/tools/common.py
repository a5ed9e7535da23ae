"""Labels, monitoring methods and factors that the documents have in common."""

from methodologies.definition import (
    NO_TEXT,
    ByOption,
    Equation,
    Instrument,
    Kind,
    Library,
    Option,
    Parameter,
    ParameterLists,
    Text,
    conversion,
    same,
)

from . import everyday, instruments, slips, usual

BASELINE = Text("Baseline emissions", "การปล่อยก๊าซเรือนกระจกจากกรณีฐาน")
PROJECT = Text("Project emissions", "การปล่อยก๊าซเรือนกระจกจากการดำเนินโครงการ")
LEAKAGE = Text("Leakage emissions", "การปล่อยก๊าซเรือนกระจกนอกขอบเขตโครงการ")
REDUCTION = Text("Emission reduction", "การลดการปล่อยก๊าซเรือนกระจก")
ENERGY_USED = Text("Energy that the project uses", "พลังงานที่โครงการใช้")
CONSTANTS = Text("Constants and factors", "ค่าคงที่และค่าแฟกเตอร์")

MEASUREMENT_REPORT = Text("Measurement report", "รายงานการตรวจวัด")
CONTINUOUSLY = Text(
    "Measured throughout the period and reported by month.",
    "วัดตลอดช่วงติดตามผล และรายงานเป็นรายเดือน",
)
BY_KWH_METER = Text(
    "Read from a kWh meter that runs throughout the period; reported by month.",
    "อ่านจากมิเตอร์ไฟฟ้า (kWh Meter) ที่วัดตลอดช่วงติดตามผล และรายงานเป็นรายเดือน",
)
FOR_THE_PART_YEAR = Text(
    "For the part of each year that lies inside the period.",
    "กรอกเฉพาะส่วนของแต่ละปีที่อยู่ในช่วงติดตามผล",
)
AMS_III_G = Text(
    "AMS-III.G, Landfill methane recovery, version 8, page 5",
    "AMS-III.G Landfill methane recovery ฉบับที่ 8 หน้า 5",
)
ACM0001 = Text("ACM0001, version 11, page 10", "ACM0001 ฉบับที่ 11 หน้า 10")

KWH_TO_MWH = conversion("10^-3", "MWh/kWh")
MWH_TO_MJ = conversion("3600", "MJ/MWh")
PER_CENT = conversion("100", "%")
KG_TO_T = conversion("10^-3", "t/kg")

_IPCC_VIA_TGO = Text(
    "IPCC assessment report, as announced by TGO", "รายงานการประเมินของ IPCC ตามประกาศของ อบก."
)
_AS_ANNOUNCED = Text(
    "The value that TGO has announced for the span being credited.",
    "ใช้ค่าที่ อบก. ประกาศสำหรับช่วงเวลาที่ขอรับรองเครดิต",
)
GWP_CH4 = Parameter(
    "GWP_CH4",
    Text("Global warming potential of methane", "ศักยภาพในการทำให้เกิดภาวะโลกร้อนของก๊าซมีเทน"),
    "tCO2e/tCH4",
    library=Library("gwp_ch4", own="never", newest_in_forecast=True),
    data_source=_IPCC_VIA_TGO,
    method=_AS_ANNOUNCED,
    usual=usual.between("21", "34"),
)
GWP_N2O = Parameter(
    "GWP_N2O",
    Text(
        "Global warming potential of nitrous oxide",
        "ศักยภาพในการทำให้เกิดภาวะโลกร้อนของก๊าซไนตรัสออกไซด์",
    ),
    "tCO2e/tN2O",
    library=Library("gwp_n2o", own="never", newest_in_forecast=True),
    data_source=_IPCC_VIA_TGO,
    method=_AS_ANNOUNCED,
    usual=usual.between("265", "310"),
)
EG_PJ = Parameter(
    "EG_PJ",
    Text("Electricity generated from the methane", "ปริมาณไฟฟ้าที่ผลิตได้จากก๊าซมีเทน"),
    "kWh",
    Kind.SUM,
    everyday=everyday.GENERATED,
    clause="§8.2",
    data_source=MEASUREMENT_REPORT,
    method=BY_KWH_METER,
    instrument=Instrument(instruments.KWH_METER, "§8.2"),
    usual=usual.between("0", "25000000", slips.WATT_HOURS),
)
NCV_CH4 = Parameter(
    "NCV_CH4",
    Text("Net calorific value of methane", "ค่าความร้อนสุทธิของก๊าซมีเทน"),
    "MJ/Nm3",
    default="35.9",
    clause="§8.1",
    data_source=AMS_III_G,
    usual=usual.times_default("0.9", "1.12", slips.KILOCALORIES, slips.OF_BIOGAS),
)
EFF_EG = Parameter(
    "EFF_EG",
    Text("Efficiency of the generator", "ประสิทธิภาพของเครื่องกำเนิดไฟฟ้า"),
    "fraction",
    default="0.4",
    clause="§8.1",
    data_source=AMS_III_G,
    usual=usual.between("0.2", "0.5", slips.ELECTRICAL_EFFICIENCY),
)
FLARE_EFFICIENCIES = {"open": "0.50", "enclosed": "0.90"}


def flare_option(name: str, where: Text = NO_TEXT) -> Option:
    choices = {
        "open": Text("Open flare", "แบบเปิด (Open Flare)"),
        "enclosed": Text("Enclosed flare", "แบบปิด (Enclosed Flare)"),
    }
    return Option(name, Text("Kind of flare", "ชนิดของระบบเผาทำลาย").at(where), choices)


def flare_efficiency(name: str, flare: Option, clause: str, where: Text = NO_TEXT) -> Parameter:
    return Parameter(
        name,
        Text("Flare efficiency", "ประสิทธิภาพการเผาทำลายก๊าซมีเทน").at(where),
        "fraction",
        default=ByOption(flare, FLARE_EFFICIENCIES),
        clause=clause,
        data_source=same("CDM Methodological tool: Project emissions from flaring"),
        usual=usual.between("0.3", "0.99"),
    )


def reduction(baseline: Equation, project: Equation, leakage: Equation) -> Equation:
    return Equation("ER", REDUCTION, baseline - project - leakage, clause="§7")


# Where the Standard T-VER methodologies list the parameters that they share.
STANDARD_LISTS = ParameterLists(shared={"NCV": "§8.1", "EF_CO2": "§8.1", "GWP_CH4": "§8.2"})
