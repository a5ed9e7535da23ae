"""One use of the processing equations: its prefix, its labels and its equation numbers."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from methodologies.definition import (
    Block,
    Caution,
    Equation,
    Expr,
    Kind,
    Note,
    Option,
    Parameter,
    Refusal,
    Ruling,
    Text,
    given,
)
from methodologies.tools import cautions, slips, usual

from .energy import Energy
from .project import MEASURED_ON_SITE
from .tables import TREATMENTS

WASTEWATER_MCF = Ruling(
    "wastewater_mcf",
    Text(
        "Both methane correction factors for wastewater default to 1, and §6.1.4's table is "
        "offered for both.",
        "ค่าปรับแก้มีเทนของน้ำเสียทั้งสองค่ามีค่าตั้งต้นเป็น 1 และเลือกจากตารางในข้อ 6.1.4 ได้ทั้งสองค่า",
    ),
)


class Part(NamedTuple):
    """One of the terms of equation 12, with the block that sets it up."""

    equation: Equation
    block: Block


class Piece(NamedTuple):
    """A step of a part, with what it adds to the part's block and to the part's notes."""

    equation: Equation
    members: tuple[Parameter | Option, ...]
    notes: tuple[Note, ...] = ()

    def caution_if_zero(self, energy: Energy) -> Caution:
        """Question a year in which this quantity is 0 although its part used energy."""
        first, present = self.members[0], self.equation.applies
        assert isinstance(first, Parameter)
        assert present is not None
        reason = Text("that part used energy", "ส่วนนั้นมีการใช้พลังงาน")
        return cautions.zero_all_year(
            first, self.equation, present & (energy.used_in_year > 0), reason
        )


@dataclass(frozen=True)
class Plant:
    prefix: str
    result: str
    heading: Text
    where: Text  # short, to tell this plant's labels from another's
    residues: bool = False
    outside: bool = False

    def clause(self, section: str, number: int | None = None, *, paired: bool = False) -> str:
        """The document prints a paired equation twice: for biomass, and next for residues."""
        numbered = f" ({number + (paired and self.residues)})" if number else ""
        return f"{'§5.4, ' if self.outside else ''}§{section}{numbered}"

    def within(self, part: Text) -> Text:
        return Text("{part}, {plant}", "{part} {plant}").format(part=part, plant=self.where)

    def option(self, name: str, label: Text, choices: dict[str, Text], default: str) -> Option:
        return Option(f"{self.prefix}.{name}", label.at(self.where), choices, default=default)

    def parameter(
        self, name: str, label: Text, unit: str, kind: Kind = Kind.YEARLY, **details: Any
    ) -> Parameter:
        details.setdefault("data_source", MEASURED_ON_SITE)
        if kind is Kind.SUM:
            details.setdefault("usual", usual.ANY_SIZE)
        return Parameter(f"{self.prefix}.{name}", label.at(self.where), unit, kind, **details)

    def step(self, name: str, label: Text, body: Expr, **details: Any) -> Equation:
        return Equation(f"{self.prefix}.{name}", label.at(self.where), body, **details)

    def part(self, name: str, label: Text, body: Expr, **details: Any) -> Equation:
        return Equation(f"{self.result}_{name}", label.at(self.where), body, **details)

    def symbol(self, subscript: str) -> str:
        return f"{self.result[:2]}_{subscript},y"

    def block(self, key: str, label: Text, *members: Parameter | Option, **details: Any) -> Block:
        key, label = f"{self.prefix}.{key}", label.at(self.where)
        return Block(key, label, members, optional=True, group=self.heading, **details)

    def cod(
        self, name: str, label: Text, flow: Parameter, method: Text, symbol: str = ""
    ) -> Parameter:
        return self.parameter(
            name,
            label,
            "tCOD/m3",
            Kind.MEAN,
            symbol=symbol,
            flow=flow,
            clause=flow.clause,
            data_source=Text("Laboratory report", "รายงานการตรวจวิเคราะห์"),
            method=method,
            usual=usual.between("0.0001", "0.2", slips.MG_PER_LITRE, slips.KG_PER_M3),
        )

    def treatment_mcf(
        self, name: str, label: Text, symbol: str, clause: str, source: Text
    ) -> Parameter:
        return self.parameter(
            name,
            label,
            "fraction",
            symbol=symbol,
            default="1",
            determined=True,
            picks=TREATMENTS,
            clause=clause,
            data_source=source,
            rulings=(WASTEWATER_MCF,),
            usual=usual.WHOLE_TABLE,
        )


def not_both(first: Parameter, second: Parameter) -> Refusal:
    message = Text(
        "{first} and {second} are alternatives: give only one.",
        "{first} และ {second} เป็นทางเลือกแทนกัน ให้ระบุเพียงอย่างเดียว",
    )
    return Refusal(
        given(first) & given(second),
        second.name,
        message.format(first=first.name, second=second.name),
    )


def neither(first: Parameter, second: Parameter) -> Caution:
    """Make the caution for a part whose main quantity is given in neither of its two ways."""
    message = Text(
        "Neither {first} nor {second} is given, so the emissions that depend on it are 0.",
        "ไม่ได้ระบุทั้ง {first} และ {second} การปล่อยที่คำนวณจากค่านี้จึงเป็น 0",
    )
    message = message.format(first=first.name, second=second.name)
    return Caution("quantity_absent", message, condition=~given(first, second), about=first.name)
