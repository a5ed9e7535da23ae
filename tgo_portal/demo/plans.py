"""The demo's projects: one for each methodology. Every name and figure is made up."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from tgo_portal.projects.setup import Value

FICTION = "ข้อมูลสมมติ (fictional)"


class Level(NamedTuple):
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
    levels: tuple[Level, ...]
    companion: str = ""
    options: Mapping[str, str] = field(default_factory=dict)
    blocks: tuple[str, ...] = ()
    values: tuple[Value, ...] = ()


@dataclass(frozen=True, kw_only=True)
class ProjectPlan:
    details: Mapping[str, str]
    expected_er: int
    years: int  # of periods, ending with this year's
    operation: str
    activities: tuple[ActivityPlan, ...]


def _details(thai: str, english: str, kind: str, **more: str) -> dict[str, str]:
    return {
        "title_th": f"{thai} (สมมติ)",
        "title_en": f"{english} (fictional)",
        "project_type": kind,
        "owner": "บริษัท ตัวอย่าง จำกัด (สมมติ)",
        "location": "ตำบลตัวอย่าง อำเภอสมมติ",
        "contact": "developer@example.org",
        **more,
    }


def _farm(letter: str, sows: int, fattening: int) -> ActivityPlan:
    herd = {"sow": sows, "fattening": fattening, "nursery": fattening // 3}
    return ActivityPlan(
        name=f"ฟาร์มตัวอย่าง {letter}",
        code="T-VER-METH-WM-08",
        options={"baseline": "volatile_solids", "herd_average": "period_days"},
        levels=(
            *(Level("N_p", count, kind, swing=0.04) for kind, count in herd.items()),
            *(Level("N_da", 31, kind, swing=0) for kind in herd),
            Level("nd", 30, swing=0.03),
            Level("MS_BL", 1, swing=0),
            Level("MS_P", 0.95, swing=0, places=2),
            Level("FC_PJ", 90, "diesel"),
        ),
    )


LANDFILL_GAS = ProjectPlan(
    details=_details(
        "โรงไฟฟ้าก๊าซจากหลุมฝังกลบบ้านตัวอย่าง",
        "Sample Village landfill gas power",
        "การนำก๊าซมีเทนกลับมาใช้ประโยชน์",
        size="small",
    ),
    expected_er=30_000,
    years=3,
    operation="เครื่องกำเนิดไฟฟ้าเดินเครื่องตลอดช่วงติดตามผล ก๊าซส่วนเกินถูกนำไปเผาทำลายในระบบปิด",
    activities=(
        ActivityPlan(
            name="ระบบรวบรวมก๊าซและโรงไฟฟ้า",
            code="T-VER-S-METH-11-02",
            options={"flare": "enclosed"},
            levels=(
                Level("EG_PJ", 480_000),
                Level("V_CH4", 4.2, swing=0.15, places=2),
                Level("EC_PJ", 8_100),
                Level("FC_PJ", 130, "diesel"),
            ),
        ),
        ActivityPlan(
            name="ไฟฟ้าที่จ่ายเข้าระบบสายส่ง",
            code="ENTERED",
            companion="T-VER-S-METH-01-01",
            levels=(
                Level("BE_entered", 2_600, places=2),
                Level("PE_entered", 0),
                Level("LE_entered", 0),
            ),
        ),
    ),
)
ANIMAL_FEED = ProjectPlan(
    details=_details(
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
                Level("W", 115, places=2),
                Level("EC_PJ", 1_400),
                Level("FC_PJ", 210, "diesel"),
            ),
            values=(Value("distance", value="38", note=FICTION),),
        ),
    ),
)
FOOD_DONATION = ProjectPlan(
    details=_details("ธนาคารอาหารเมืองตัวอย่าง", "Sample City food bank", "การจัดการขยะมูลฝอย"),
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
                Level("FSC", 52, places=2),
                Level("FC_PJ", 720, "diesel"),
                Level("EC_S", 1_750),
                Level("PKC", 45, places=1),
            ),
            values=(
                Value("R_FWC", value="5.8", note=FICTION),
                Value("DD_BL", value="64"),
                Value("DD_LE", value="48"),
                Value("EF_tkm_BL", pick="garbage_6w_100"),
                Value("EF_tkm_LE", pick="garbage_6w_100"),
            ),
        ),
    ),
)
SWINE = ProjectPlan(
    details=_details(
        "ก๊าซชีวภาพกลุ่มฟาร์มสุกรตัวอย่าง", "Sample pig farms biogas", "การจัดการของเสีย", form="bundled"
    ),
    expected_er=12_500,
    years=2,
    operation="ทั้งสามฟาร์มบำบัดน้ำเสียด้วยบ่อหมักแบบคลุมบ่อ และหยุดระบบเฉพาะวันที่บำรุงรักษา",
    activities=(_farm("ก", 900, 7_000), _farm("ข", 450, 3_800), _farm("ค", 300, 2_600)),
)
BIOMASS = ProjectPlan(
    details=_details(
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
                Level("BE_host", 21_400, swing=0.03),
                Level("BR", 820, "แกลบ"),
                Level("BR", 120, "ไม้สับ"),
                Level("moisture", 35, "ไม้สับ", places=1),
                Level("BRT.FR", 820, "โรงสีถึงโรงไฟฟ้า"),
                Level("BRP.EC", 22, places=1),
            ),
            values=(
                Value("scenario", "แกลบ", value="B1"),
                Value("surplus_shown", "แกลบ", value="true"),
                Value("scenario", "ไม้สับ", value="B4"),
                Value("NCV_BR", "ไม้สับ", value="15.6", note=FICTION),
                Value("EF_CO2_LE", value="0.101", note="Lignite, 2006 IPCC Guidelines"),
                Value("BRT.D", "โรงสีถึงโรงไฟฟ้า", value="110"),
                Value("BRT.vehicle", "โรงสีถึงโรงไฟฟ้า", value="heavy"),
            ),
        ),
    ),
)
PROJECTS = (LANDFILL_GAS, ANIMAL_FEED, FOOD_DONATION, SWINE, BIOMASS)
