"""T-VER-P-TOOL-02-02 v01: project and leakage emissions from biomass."""

from datetime import date

from methodologies.definition import (
    Equation,
    Methodology,
    ParameterLists,
    ProjectFacts,
    Text,
    given,
)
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
        "left_in_field": Text(
            "Of any residue that would be left in the field, only the part beyond what the soil "
            "needs is claimed as unused (footnote to §5.2.1).",
            "ชีวมวลส่วนเหลือที่เดิมทิ้งไว้ในแปลง (ถ้ามี) นับว่าไม่ได้ใช้ประโยชน์เฉพาะส่วนที่เกินความจำเป็นของดิน "
            "(เชิงอรรถของข้อ 5.2.1)",
        ),
        "land_service": Text(
            "Any land on which biomass is grown is checked each year to give at least the service "
            "that it gave before the project, or else the leakage is monitored (§6.2.1).",
            "ที่ดินที่ปลูกชีวมวล (ถ้ามี) ได้รับการตรวจทุกปีว่ายังให้บริการไม่น้อยกว่าก่อนมีโครงการ "
            "มิฉะนั้นมีการติดตามการปล่อยนอกขอบเขตโครงการ (ข้อ 6.2.1)",
        ),
        "cross_checks": Text(
            "Any residues used are checked against a yearly energy balance of purchases and "
            "stock, and any fertiliser or soil amendment against receipts and stock (§6.2.1).",
            "ปริมาณชีวมวลส่วนเหลือ (ถ้ามี) ตรวจสอบกับสมดุลพลังงานประจำปีจากปริมาณที่ซื้อและจัดเก็บ "
            "และปุ๋ยหรือสารปรับปรุงดิน (ถ้ามี) ตรวจสอบกับใบเสร็จและบัญชีคงคลัง (ข้อ 6.2.1)",
        ),
        "sampling": Text(
            "Any sampling follows §6.2: NCV in a laboratory, from three random samples every six "
            "months; sample plots to within 10% at 90% confidence; and COD and compost gases by "
            "the methods and as often as it sets out.",
            "การเก็บตัวอย่าง (ถ้ามี) เป็นไปตามข้อ 6.2 ได้แก่ "
            "วัด NCV ในห้องปฏิบัติการจากตัวอย่างสุ่ม 3 ตัวอย่างทุก 6 เดือน "
            "แปลงตัวอย่างมีความไม่แน่นอนไม่เกิน 10% ที่ระดับความเชื่อมั่น 90% "
            "และวัด COD กับก๊าซจากการหมักปุ๋ยตามวิธีและความถี่ที่กำหนด",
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
    # The headings of §6.2.4 and §6.2.5 say "not monitored", but their tables give a frequency.
    parameter_lists=ParameterLists(
        not_monitored="§6.1", monitored="§6.2", shared={"GWP_CH4": "§6.2.6", "GWP_N2O": "§6.2.6"}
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
