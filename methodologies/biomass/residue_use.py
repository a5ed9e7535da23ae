"""The residues that a project uses, on which both their leakage and their transport rest."""

from methodologies.definition import GapRule, Index, Instrument, Kind, Parameter, Text, items, total
from methodologies.tools import everyday, instruments, usual

from .project import MEASURED_ON_SITE

RESIDUE = Index("n", Text("Residue, by type and source", "ชีวมวลส่วนเหลือ แยกตามชนิดและแหล่งที่มา"))
BR = Parameter(
    "BR",
    Text("Residue used, wet", "ปริมาณชีวมวลส่วนเหลือที่ใช้ (น้ำหนักเปียก)"),
    "t",
    Kind.SUM,
    everyday=everyday.RESIDUE,
    symbol="BR_wet,n",
    per=RESIDUE,
    clause="§6.2.1",
    data_source=MEASURED_ON_SITE,
    method=Text(
        "Weighed, and checked against a yearly energy balance based on purchases and changes in "
        "stock.",
        "ชั่งน้ำหนัก และสอบทานกับสมดุลพลังงานประจำปี ซึ่งคิดจากปริมาณที่ซื้อและการเปลี่ยนแปลงของปริมาณที่จัดเก็บ",
    ),
    instrument=Instrument(instruments.SCALE, "§6.2.1"),
    gap_rule=GapRule(
        ("mass_balance", "truck_capacity", "highest_earlier"),
        "§6.2.1",
        most_days=30,
        small_users_only=True,
    ),
    usual=usual.ANY_SIZE,
)
ALL_RESIDUES = total(items(BR), BR)
