"""The demo's projects: one for each methodology. Every name and figure is made up."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from tgo_portal.projects.setup import EVERY_DAY, SetupValue

FICTION = "ข้อมูลสมมติ (fictional)"


class TypicalReading(NamedTuple):
    """A series' usual monthly figure (yearly, for an amount), and how far it wanders."""

    parameter: str
    usual: float
    item: str = ""
    swing: float = 0.08
    places: int = 0


@dataclass(frozen=True, kw_only=True)
class ActivityPlan:
    name: str
    code: str
    levels: tuple[TypicalReading, ...]
    options: Mapping[str, str] = field(default_factory=dict)
    blocks: tuple[str, ...] = ()
    values: tuple[SetupValue, ...] = ()
    methods: Mapping[tuple[str, str], str] = field(default_factory=dict)  # by parameter and item


@dataclass(frozen=True, kw_only=True)
class ProjectPlan:
    details: Mapping[str, str]
    expected_er: int
    years: int  # of periods, ending with this year's
    operation: str
    process: tuple[str, ...] = ()  # the boxes of its diagram
    activities: tuple[ActivityPlan, ...]


def fictional_details(thai: str, english: str, kind: str, **more: str) -> dict[str, str]:
    return {
        "title_th": f"{thai} (สมมติ)",
        "title_en": f"{english} (fictional)",
        "project_type": kind,
        "owner": "บริษัท ตัวอย่าง จำกัด (สมมติ)",
        "location": "ตำบลตัวอย่าง อำเภอสมมติ",
        "contact": "developer@example.org",
        **more,
    }


def _farm(letter: str, sows: int, fattening: int, *, in_batches: bool = False) -> ActivityPlan:
    herd = {"sow": sows, "fattening": fattening, "nursery": fattening // 3}
    return ActivityPlan(
        name=f"ฟาร์มตัวอย่าง {letter}",
        code="T-VER-METH-WM-08",
        options={"baseline": "volatile_solids", "herd_average": "period_days"},
        levels=(
            *(TypicalReading("N_p", count, kind, swing=0.04) for kind, count in herd.items()),
            *(TypicalReading("N_da", 31, kind, swing=0) for kind in herd),
            TypicalReading("nd", 30, swing=0.03),
            TypicalReading("MS_BL", 0.95, swing=0, places=2),
            TypicalReading("MS_P", 0.95, swing=0, places=2),
            TypicalReading("FC_PJ", 90, "diesel"),
        ),
        methods={("N_da", "sow"): EVERY_DAY}
        | ({("N_p", "fattening"): "batches"} if in_batches else {}),
    )


LANDFILL_GAS = ProjectPlan(
    details=fictional_details(
        "โรงไฟฟ้าก๊าซจากหลุมฝังกลบบ้านตัวอย่าง",
        "Sample Village landfill gas power",
        "การนำก๊าซมีเทนกลับมาใช้ประโยชน์",
        size="small",
    ),
    expected_er=30_000,
    years=3,
    process=("หลุมฝังกลบ", "ระบบรวบรวมก๊าซ", "โรงไฟฟ้า", "มิเตอร์ขายไฟ"),
    operation="เครื่องกำเนิดไฟฟ้าเดินเครื่องตลอดช่วงติดตามผล ก๊าซส่วนเกินถูกนำไปเผาทำลายในระบบปิด",
    activities=(
        ActivityPlan(
            name="ระบบรวบรวมก๊าซและโรงไฟฟ้า",
            code="T-VER-S-METH-11-02",
            options={"flare": "enclosed"},
            levels=(
                TypicalReading("EG_PJ", 480_000),
                TypicalReading("V_CH4", 4.2, swing=0.15, places=2),
                TypicalReading("EC_PJ", 8_100),
                TypicalReading("FC_PJ", 130, "diesel"),
            ),
        ),
        ActivityPlan(
            name="ไฟฟ้าที่ใช้เองในโรงคัดแยกขยะ",
            code="T-VER-S-METH-01-01",
            levels=(TypicalReading("EG_Consumer", 120_000),),
        ),
    ),
)
ANIMAL_FEED = ProjectPlan(
    details=fictional_details(
        "เศษอาหารตลาดตัวอย่างสู่อาหารสัตว์", "Sample Market food waste to feed", "การจัดการขยะมูลฝอย"
    ),
    expected_er=700,
    years=2,
    operation="รวบรวมเศษอาหารจากตลาดทุกวัน กรองน้ำและชั่งน้ำหนักก่อนนำไปเลี้ยงสุกรในวันเดียวกัน",
    activities=(
        ActivityPlan(
            name="โรงรวบรวมเศษอาหาร",
            code="T-VER-S-METH-09-07",
            options={"landfill": "managed_anaerobic", "landfill_model": "decay"},
            levels=(
                TypicalReading("W", 115, places=2),
                TypicalReading("EC_PJ", 1_400),
                TypicalReading("FC_PJ", 210, "diesel"),
            ),
            values=(SetupValue("distance", value="38", note=FICTION),),
            methods={("W", ""): "entries", ("EC_PJ", ""): "register"},
        ),
    ),
)
FOOD_DONATION = ProjectPlan(
    details=fictional_details("ธนาคารอาหารเมืองตัวอย่าง", "Sample City food bank", "การจัดการขยะมูลฝอย"),
    expected_er=290,
    years=2,
    operation="รับอาหารส่วนเกินจากร้านค้าและโรงแรม แล้วนำส่งชุมชนภายในวันที่รวบรวม",
    activities=(
        ActivityPlan(
            name="ศูนย์กระจายอาหาร",
            code="T-VER-S-METH-09-09",
            options={
                "landfill": "unmanaged_deep",
                "landfill_model": "lifetime",
                "transport": "fuel",
            },
            levels=(
                TypicalReading("FSC", 52, places=2),
                TypicalReading("FC_PJ", 720, "diesel"),
                TypicalReading("EC_S", 1_750),
                TypicalReading("PKC", 45, places=1),
            ),
            values=(
                SetupValue("R_FWC", value="5.8", note=FICTION, sample_size=60),
                SetupValue("DD_BL", value="64"),
                SetupValue("DD_LE", value="48"),
                SetupValue("EF_tkm_BL", pick="garbage_6w_100"),
                SetupValue("EF_tkm_LE", pick="garbage_6w_100"),
            ),
        ),
    ),
)
SWINE = ProjectPlan(
    details=fictional_details(
        "ก๊าซชีวภาพกลุ่มฟาร์มสุกรตัวอย่าง", "Sample pig farms biogas", "การจัดการของเสีย", form="bundled"
    ),
    expected_er=12_500,
    years=2,
    process=("โรงเรือนสุกร", "ถังรวมมูล", "ระบบก๊าซชีวภาพ", "ผลิตไฟฟ้า"),
    operation="ทั้งสามฟาร์มบำบัดน้ำเสียด้วยบ่อหมักแบบคลุมบ่อ และหยุดระบบเฉพาะวันที่บำรุงรักษา",
    activities=(
        _farm("ก", 900, 7_000, in_batches=True),
        _farm("ข", 450, 3_800),
        _farm("ค", 300, 2_600),
    ),
)
BIOMASS = ProjectPlan(
    details=fictional_details(
        "โรงไฟฟ้าแกลบทุ่งตัวอย่าง",
        "Sample Fields rice-husk power",
        "พลังงานหมุนเวียน",
        track="premium",
        size="small",
    ),
    expected_er=19_000,
    years=2,
    operation="ใช้แกลบจากโรงสีในพื้นที่เป็นเชื้อเพลิงหลัก และเสริมด้วยไม้สับที่ซื้อจากตลาด",
    activities=(
        ActivityPlan(
            name="ชีวมวลของโรงไฟฟ้า",
            code="T-VER-P-TOOL-02-02",
            options={"scale": "small"},
            blocks=("residues", "BRT", "BRP.energy"),
            levels=(
                TypicalReading("BE_host", 21_400, swing=0.03),
                TypicalReading("BR", 820, "แกลบ"),
                TypicalReading("BR", 120, "ไม้สับ"),
                TypicalReading("moisture", 35, "ไม้สับ", places=1),
                TypicalReading("BRT.FR", 820, "โรงสีถึงโรงไฟฟ้า"),
                TypicalReading("BRT.FR", 120, "โรงเลื่อยถึงโรงไฟฟ้า"),
                TypicalReading("BRP.EC", 22, places=1),
            ),
            values=(
                SetupValue("scenario", "แกลบ", value="B1"),
                SetupValue("surplus_shown", "แกลบ", value="true"),
                SetupValue("scenario", "ไม้สับ", value="B4"),
                SetupValue("NCV_BR", "ไม้สับ", value="15.6", note=FICTION),
                SetupValue("EF_CO2_LE", value="0.101", note="Lignite, 2006 IPCC Guidelines"),
                SetupValue("BRT.D", "โรงสีถึงโรงไฟฟ้า", value="110"),
                SetupValue("BRT.D", "โรงเลื่อยถึงโรงไฟฟ้า", value="64"),
                SetupValue("BRT.vehicle", "โรงสีถึงโรงไฟฟ้า", value="heavy"),
                SetupValue("BRT.vehicle", "โรงเลื่อยถึงโรงไฟฟ้า", value="heavy"),
            ),
        ),
    ),
)
PROJECTS = (LANDFILL_GAS, ANIMAL_FEED, FOOD_DONATION, SWINE, BIOMASS)
