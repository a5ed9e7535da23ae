"""§4.1.2: fertiliser and soil amendments, equations 4 to 6."""

from methodologies.definition import (
    Block,
    ByItem,
    Equation,
    Index,
    Kind,
    Note,
    Parameter,
    Ruling,
    Text,
    given,
    items,
    ruling_effects,
    total,
)
from methodologies.tools import slips, usual

from .land import CULTIVATION, area

AMENDMENT = Index(
    "i",
    Text("Soil amendment", "สารปรับปรุงดิน"),
    known={
        "lime": Text("Lime", "ปูนขาว"),
        "dolomite": Text("Dolomite", "โดโลไมต์"),
        "urea": Text("Urea", "ยูเรีย"),
    },
)
AS_PRINTED = Ruling(
    "nitrogen_as_printed",
    Text(
        "The default of 0.2 tN per rai is very high, and EF_FT does not follow from Annex 3's "
        "own arithmetic. Both are used as printed.",
        "ค่าตั้งต้น 0.2 tN ต่อไร่สูงมาก และค่า EF_FT ไม่ตรงกับวิธีคำนวณในภาคผนวก 3 "
        "การคำนวณนี้ใช้ทั้งสองค่าตามที่เอกสารระบุ",
    ),
    matters=ruling_effects.never,
)
_LAND_RECORDS = Text("Land-management records", "บันทึกการจัดการที่ดิน")
_AGAINST_RECEIPTS = Text(
    "Recorded each year, and checked against receipts and stock.",
    "บันทึกทุกปี และสอบทานกับใบเสร็จและบัญชีคงคลัง",
)

A_FTM = area("A_FTM", Text("Area fertilised", "พื้นที่ที่ใส่ปุ๋ย"), Kind.AMOUNT, None)
Q_N = Parameter(
    "q_N",
    Text("Nitrogen applied", "อัตราการใช้ไนโตรเจน"),
    "tN/rai",
    symbol="q_N,y",
    default="0.2",
    determined=True,
    by_year=True,
    clause="§6.2.1",
    data_source=Text(
        "Land-management records and the fertiliser's composition: synthetic, organic and "
        "returned residues together",
        "บันทึกการจัดการที่ดินและองค์ประกอบของปุ๋ย โดยรวมปุ๋ยสังเคราะห์ ปุ๋ยอินทรีย์ และเศษพืชที่คืนสู่ดิน",
    ),
    method=_AGAINST_RECEIPTS,
    usual=usual.between("0.001", "0.25", slips.KILOGRAMS),
)
EF_FT = Parameter(
    "EF_FT",
    Text("Factor for making and using nitrogen", "ค่าการปล่อยจากการผลิตและการใช้ไนโตรเจน"),
    "tCO2e/tN",
    default="11.29",
    clause="§4.1.2.1",
    data_source=Text("Annex 3", "ภาคผนวก 3"),
    usual=usual.NEAR_DEFAULT,
)
A_SA = area("A_SA", Text("Area amended", "พื้นที่ที่ใช้สารปรับปรุงดิน"), Kind.AMOUNT, AMENDMENT)
Q_SA = Parameter(
    "q_SA",
    Text("Amendment applied", "อัตราการใช้สารปรับปรุงดิน"),
    "t/rai",
    symbol="q_SA,i,y",
    per=AMENDMENT,
    by_year=True,
    clause="§6.2.1",
    data_source=_LAND_RECORDS,
    method=_AGAINST_RECEIPTS,
    usual=usual.between("0.002", "3", slips.KILOGRAMS),
)
EF_SA = Parameter(
    "EF_SA",
    Text("Factor of the amendment", "ค่าการปล่อยของสารปรับปรุงดิน"),
    "tCO2e/t",
    per=AMENDMENT,
    default=ByItem({"lime": "0.12", "dolomite": "0.13", "urea": "0.20"}),
    clause="§4.1.2.2",
    data_source=Text(
        "2006 IPCC Guidelines, equations 11.12 and 11.13",
        "2006 IPCC Guidelines สมการ 11.12 และ 11.13",
    ),
    usual=usual.between("0.05", "0.8"),
)

PE_SF = Equation(
    "PE_SF",
    Text("Emissions from fertiliser", "การปล่อยจากการใช้ปุ๋ย"),
    Q_N * A_FTM * EF_FT,
    clause="§4.1.2.1 (5)",
    applies=given(A_FTM),
    rules=(
        Note(
            "high_default",
            Text(
                "q_N takes the default, 0.2 tN per rai (1.25 tN/ha), which is very high. The "
                "project's own records would probably give lower emissions.",
                "q_N ใช้ค่าตั้งต้น 0.2 tN ต่อไร่ (1.25 tN/ha) ซึ่งสูงมาก "
                "หากใช้บันทึกจริงของโครงการ ปริมาณการปล่อยน่าจะต่ำกว่านี้",
            ),
            condition=~given(Q_N, this_year=True, offered=False),
        ),
    ),
    rulings=(AS_PRINTED,),
)
PE_SA = Equation(
    "PE_SA",
    Text("Emissions from soil amendments", "การปล่อยจากการปรับปรุงดิน"),
    total(items(A_SA), Q_SA * A_SA * EF_SA),
    clause="§4.1.2.2 (6)",
    applies=given(A_SA),
)
PE_SM = Equation(
    "PE_SM",
    Text("Emissions from soil management", "การปล่อยจากการจัดการดิน"),
    PE_SF + PE_SA,
    clause="§4.1.2 (4)",
)

BLOCKS = (
    Block(
        "fertiliser",
        Text("Fertiliser", "การใช้ปุ๋ย"),
        (A_FTM, Q_N, EF_FT),
        optional=True,
        group=CULTIVATION,
    ),
    Block(
        "amendments",
        Text("Lime, dolomite and urea", "การใช้สารปรับปรุงดิน"),
        (A_SA, Q_SA, EF_SA),
        optional=True,
        group=CULTIVATION,
    ),
)
