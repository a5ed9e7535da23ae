"""T-VER-P-TOOL-02-02 v01: project and leakage emissions from biomass."""

from datetime import date

from methodologies.definition import Equation, Methodology, ProjectFacts, Text, given
from methodologies.tools import common
from methodologies.tools.landfill import CAVEAT

from . import (
    cultivation,
    displacement,
    energy,
    omissions,
    processing,
    project,
    residues,
    soil_carbon,
    transport,
)
from .project import BE, BE_HOST, PE_HOST

PE = Equation(
    "PE",
    common.PROJECT,
    PE_HOST
    + cultivation.PE_BC
    + transport.BT.equation
    + transport.BRT.equation
    + processing.BP.equation
    + processing.BRP.equation,
    clause="§4",
)
LE = Equation(
    "LE",
    common.LEAKAGE,
    displacement.leakage(BE, PE)
    + residues.LE_BR_DIV
    + transport.LE_BRT.equation
    + processing.LE_BRP.equation,
    clause="§5",
)
ER = Equation("ER", common.REDUCTION, BE - PE - LE - transport.deduction(BE - PE - LE), clause="")

METHODOLOGY = Methodology(
    code="T-VER-P-TOOL-02-02",
    version="01",
    in_force=date(2023, 3, 1),
    project_facts=ProjectFacts(
        is_large=project.LARGE,
        first_crediting_years=soil_carbon.T,
        is_after_first_crediting=soil_carbon.METHOD.is_("later_crediting_period"),
    ),
    title=Text(
        "Project and Leakage Emissions from Biomass",
        "การคำนวณการปล่อยก๊าซเรือนกระจกจากการดำเนินโครงการและนอกขอบเขตโครงการสำหรับชีวมวล",
    ),
    summary=Text(
        "For a Premium T-VER energy project that grows, hauls or processes biomass or residues.",
        "สำหรับโครงการ Premium T-VER ด้านพลังงานที่ปลูก ขนส่ง หรือแปรรูปชีวมวลและชีวมวลส่วนเหลือ",
    ),
    conditions={
        "energy": Text(
            "The project uses biomass as a source of energy.", "โครงการใช้ชีวมวลเป็นแหล่งพลังงาน"
        ),
        "soil": Text(
            "Any land on which biomass is grown is not wetland, has no organic soil and is not "
            "flood-irrigated.",
            "ที่ดินที่ใช้ปลูกชีวมวล (ถ้ามี) ไม่เป็นพื้นที่ชุ่มน้ำ ไม่มีดินอินทรีย์ และไม่มีน้ำท่วมจากการชลประทาน",
        ),
        "no_forest": Text(
            "Any such land has not been forest since 25 May 2022, or meets §3 (1) (b) (ii) on "
            "forest plantations.",
            "ที่ดินดังกล่าวไม่เป็นพื้นที่ป่าไม้ตั้งแต่ 25 พฤษภาคม 2565 หรือเป็นไปตามข้อ 3 (1) (b) (ii) เรื่องสวนป่า",
        ),
        "plantation": Text(
            "Where the land held a forest plantation, it is shown as §3 (2) requires that the "
            "plantation would have ended before the project and would not have been restored.",
            "หากที่ดินเคยเป็นสวนป่า ได้พิสูจน์ตามข้อ 3 (2) แล้วว่าสวนป่าจะสิ้นสุดก่อนเริ่มโครงการและจะไม่มีการฟื้นฟู",
        ),
        "residues": Text(
            "Any residues are procured by the developer, or come from an agro-industrial process "
            "under its control.",
            "ชีวมวลส่วนเหลือ (ถ้ามี) ผู้พัฒนาโครงการเป็นผู้จัดหา หรือมาจากอุตสาหกรรมเกษตรที่ผู้พัฒนาโครงการควบคุม",
        ),
        "residue_categories": Text(
            "Any residues are in the PDD by type, source and fate without the project, and a kind "
            "that is new since validation has been assessed in the same way (§5.2.1).",
            "ชีวมวลส่วนเหลือ (ถ้ามี) ระบุไว้ใน PDD ตามชนิด แหล่งที่มา และสถานการณ์เมื่อไม่มีโครงการ "
            "และชนิดที่เพิ่มหลังการตรวจสอบความใช้ได้ผ่านการประเมินด้วยวิธีเดียวกัน (ข้อ 5.2.1)",
        ),
        "all_sources": Text(
            "Every source of emissions that the project has in growing, hauling and processing is "
            "identified here (§4).",
            "ได้ระบุแหล่งปล่อยก๊าซเรือนกระจกทุกแหล่งที่โครงการมีในการเพาะปลูก การขนส่ง และการแปรรูปแล้ว (ข้อ 4)",
        ),
    },
    blocks=(
        project.BLOCK,
        *cultivation.BLOCKS,
        displacement.BLOCK,
        residues.BLOCK,
        *transport.BLOCKS,
        *processing.BP.blocks,
        *processing.BRP.blocks,
        *processing.LE_BRP.blocks,
        energy.BLOCK,
    ),
    reduction=ER,
    rules=(*residues.RULES, *omissions.rules(ER)),
    has_baseline=given(BE_HOST),
    remarks=(
        Text(
            "§6.2.5's P_COD and Q_stored belong to no equation in the document, so they are not "
            "asked for.",
            "พารามิเตอร์ P_COD และ Q_stored ในข้อ 6.2.5 ไม่ปรากฏในสมการใดของเอกสาร จึงไม่ต้องกรอก",
        ),
        CAVEAT,
    ),
)
