"""The rules that hold the tool's blocks against each other, so that none is quietly left out."""

from methodologies.definition import (
    RULES_1_1,
    Caution,
    Equation,
    Note,
    Refusal,
    Text,
    given,
    maximum,
    when,
)
from methodologies.tools import cautions

from .cultivation import AFFORESTATION, COUNTED, CULTIVATED
from .residue_use import ALL_RESIDUES, BR
from .soil_carbon import A_SOC
from .transport import BRT, BT, BY_THE_TONNE, MONITORED, PER_TONNE

_GROWN_NOT_WEIGHED = Refusal(
    CULTIVATED & BY_THE_TONNE & ~given(BT.FR),
    BT.FR.name,
    Text(
        "Biomass is grown, and the default for transport is charged by the tonne, so the biomass "
        "hauled (BT.FR) is required.",
        "มีการเพาะปลูกชีวมวล และค่าตั้งต้นของการขนส่งคิดต่อตัน จึงต้องระบุการขนส่งชีวมวล (BT.FR)",
    ),
    since=RULES_1_1,
)
_GROWN_NOT_HAULED = cautions.zero_all_year(
    BT.FR,
    BT.tonnes,
    CULTIVATED & (MONITORED | BY_THE_TONNE & given(BT.FR)),
    Text("biomass is grown", "มีการเพาะปลูกชีวมวล"),
)
_HAULED_NOT_USED = cautions.zero_all_year(
    BR,
    ALL_RESIDUES,
    given(BRT.FR) & (BRT.tonnes > 0),
    Text("residues were hauled", "มีการขนส่งชีวมวลส่วนเหลือ"),
)
_NO_PLOTS = Caution(
    "no_soil_carbon",
    Text(
        "{year}: biomass is grown, but no plot (A_SOC) is given, so no loss of soil carbon is "
        "counted. Give the plots, with the exemption of §4.1.1 if it applies.",
        "ปี {year}: มีการเพาะปลูกชีวมวลแต่ไม่ได้ระบุแปลง (A_SOC) จึงไม่ได้คิดการสูญเสียคาร์บอนในดิน "
        "ควรระบุแปลง พร้อมข้อยกเว้นตามข้อ 4.1.1 หากเข้าข่าย",
    ),
    condition=COUNTED & ~given(A_SOC),
    about=A_SOC.name,
)
_SHORTFALL = ALL_RESIDUES - BRT.tonnes
_USED_NOT_HAULED = Caution(
    "residue_not_hauled",
    Text(
        "{year}: the routes carried {hauled} t of the {used} t of residues used, so the rest "
        "bears no transport emissions.",
        "ปี {year}: เส้นทางขนส่งบรรทุกรวม {hauled} ตัน จากชีวมวลส่วนเหลือที่ใช้ {used} ตัน "
        "ส่วนที่เหลือจึงไม่มีการปล่อยจากการขนส่ง",
    ),
    condition=given(BR) & (MONITORED | BY_THE_TONNE & given(BRT.FR)) & (_SHORTFALL > 0),
    figures={"hauled": BRT.tonnes, "used": ALL_RESIDUES},
    about=BRT.FR.name,
    tonnes=_SHORTFALL * when(BRT.tonnes > 0, BRT.equation / BRT.tonnes, PER_TONNE),
    needs_explanation=cautions.falls_well_short(BRT.tonnes, ALL_RESIDUES),
)


def rules(reduction: Equation) -> tuple[Refusal | Note, ...]:
    no_cultivation = Caution(
        "no_cultivation",
        Text(
            "{year}: grown biomass is hauled (BT.FR), but no emissions from growing it (§4.1) and "
            "no displacement (§5.1) are given, and no exemption is claimed.",
            "ปี {year}: มีการขนส่งชีวมวลจากการเพาะปลูก (BT.FR) แต่ไม่ได้ระบุการปล่อยจากการเพาะปลูก (ข้อ 4.1) "
            "การโยกย้ายกิจกรรม (ข้อ 5.1) หรือข้อยกเว้นใด",
        ),
        condition=given(BT.FR) & ~CULTIVATED & AFFORESTATION.is_("false"),
        about=BT.FR.name,
        tonnes=maximum(reduction, 0),  # displacement alone can make the tool inapplicable
    )
    return (
        *(_GROWN_NOT_WEIGHED, _GROWN_NOT_HAULED, no_cultivation, _NO_PLOTS),
        *(_USED_NOT_HAULED, _HAULED_NOT_USED),
        cautions.exemption(AFFORESTATION, "true", where=CULTIVATED | given(BT.FR)),
    )
