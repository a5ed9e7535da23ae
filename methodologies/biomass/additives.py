"""§4.3.9: making and hauling additives, equations 33 to 38."""

from methodologies.definition import (
    Kind,
    Number,
    Refusal,
    Ruling,
    Text,
    given,
    ruling_effects,
    when,
)
from methodologies.tools import cautions
from methodologies.tools.common import CONTINUOUSLY

from .energy import Energy
from .plant import Part, Plant
from .project import DEVELOPERS_RECORDS
from .transport import MONITORED, Freight

MIDDLE_BAND = Ruling(
    "additives_middle_band",
    Text(
        "§4.3.9.3 (b) is garbled. It is read as: above 2% and up to 10%, only the energy used to "
        "make the additives counts.",
        "ข้อความในข้อ 4.3.9.3 (b) ไม่สมบูรณ์ จึงตีความว่า เมื่อสัดส่วนมากกว่าร้อยละ 2 แต่ไม่เกินร้อยละ 10 "
        "ให้คิดเฉพาะพลังงานที่ใช้ผลิตสารเติมแต่ง",
    ),
    matters=ruling_effects.has_value(lambda ratio: 2 < ratio * 100 <= 10, "additives.ratio"),
)
_NEEDS_ENERGY = Text(
    "Additives are above 2% of what is processed, so the energy used to make them is required: "
    "{electricity} or {fuel}.",
    "สารเติมแต่งเกินร้อยละ 2 ของปริมาณที่แปรรูป จึงต้องระบุพลังงานที่ใช้ผลิต: {electricity} หรือ {fuel}",
)
_OVER_TWO = Text(
    "additives are above 2% of what is processed, and no fuel was used to make them",
    "สารเติมแต่งเกินร้อยละ 2 ของปริมาณที่แปรรูป และไม่มีการใช้เชื้อเพลิงในการผลิต",
)
_OVER_TEN = Text(
    "additives are above 10% of what is processed", "สารเติมแต่งเกินร้อยละ 10 ของปริมาณที่แปรรูป"
)
_BANDS = Text(
    "Up to 2% of what is processed, additives count for nothing. Above that the energy used to "
    "make them counts, and above 10% their transport too.",
    "สารเติมแต่งไม่เกินร้อยละ 2 ของปริมาณที่แปรรูปไม่ต้องคิด หากเกินให้คิดพลังงานที่ใช้ผลิต "
    "และหากเกินร้อยละ 10 ให้คิดการขนส่งด้วย",
)


def additives(plant: Plant) -> Part:
    name, where = f"{plant.prefix}.additives", plant.within(Text("additives", "สารเติมแต่ง"))
    energy, freight = Energy(name, where), Freight(name, where)
    mass, processed = (
        plant.parameter(
            key,
            label,
            "t",
            Kind.SUM,
            symbol=symbol,
            clause="§4.3.9.3",
            data_source=DEVELOPERS_RECORDS,
            method=CONTINUOUSLY,
        )
        for key, symbol, label in (
            ("additives.mass", "M_additives,y", Text("Additives used", "ปริมาณสารเติมแต่งที่ใช้")),
            ("processed", "M_processed,y", Text("Material processed", "ปริมาณวัตถุดิบที่แปรรูป")),
        )
    )
    ratio = plant.step(
        "additives.ratio",
        Text("Ratio of additives to material processed", "อัตราส่วนสารเติมแต่งต่อวัตถุดิบที่แปรรูป"),
        when((mass > 0) | (processed > 0), mass / processed),  # an idle year has no ratio
        unit="-",
        symbol="r_additives,y",
        clause=plant.clause("4.3.9.3"),
    )
    hauling = plant.step(
        "additives.transport",
        Text("Emissions from hauling additives", "การปล่อยจากการขนส่งสารเติมแต่ง"),
        freight.emissions(processed, required=True),
        symbol=f"{plant.result},additives,transport,y",
        clause=plant.clause("4.3.9.1", 35, paired=True),
    )
    power = energy.electricity(
        f"{name}.electricity",
        plant.clause("4.3.9.2", 37, paired=True),
        f"{plant.result},additives,electricity,y",
    )
    fuel = energy.fuel(f"{name}.fuel", plant.clause("4.3.9.3"), f"{plant.result},additives,FF,y")
    counts = ratio > Number("0.02")
    haulage_counts = ratio > Number("0.10")
    needs_energy = _NEEDS_ENERGY.format(electricity=energy.EC.name, fuel=energy.FC.name)
    equation = plant.part(
        "additives",
        Text("Emissions from additives", "การปล่อยจากการใช้สารเติมแต่ง"),
        when(haulage_counts, hauling + power + fuel, when(counts, power + fuel)),
        clause=plant.clause("4.3.9", 33, paired=True),
        applies=given(mass, *energy.sources) | given(freight.FR, offered=False),
        rules=(
            Refusal(counts & ~given(*energy.sources), energy.EC.name, needs_energy),
            cautions.zero_all_year(
                energy.EC, energy.used_in_year, counts & given(*energy.sources), _OVER_TWO
            ),
            cautions.zero_all_year(
                freight.FR, freight.tonnes, MONITORED & haulage_counts, _OVER_TEN
            ),
        ),
        rulings=(MIDDLE_BAND,),
    )
    members = (mass, processed, *energy.sources, *freight.members)
    return Part(
        equation, plant.block("additives", Text("Additives", "สารเติมแต่ง"), *members, note=_BANDS)
    )
