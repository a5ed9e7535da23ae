"""Flares: one kind for a whole site, or a kind of its own for each named flare."""

from collections.abc import Callable

from methodologies.definition import (
    NO_TEXT,
    RULES_1_1,
    Corrected,
    Equation,
    Expr,
    Index,
    Number,
    Parameter,
    Text,
    given,
    items,
    switch,
    total,
    when,
)

from .common import FLARE_EFFICIENCIES, flare_efficiency, flare_option

FLARE = Index(
    "k",
    Text("Flare", "ระบบเผาทำลาย"),
    named=False,
    invitation=Text(
        "Several flares, perhaps of different kinds?", "มีระบบเผาทำลายหลายชุด หรือต่างชนิดกัน?"
    ),
)


class Flares:
    """The option and parameters for the flares that burn `sent`, which is given for each flare."""

    def __init__(
        self, sent: Parameter, clause: str, prefix: str = "", where: Text = NO_TEXT
    ) -> None:
        self.sent = sent
        self.option = flare_option(f"{prefix}flare", where)
        self.efficiency = flare_efficiency(f"{prefix}FE", self.option, clause, where)
        self.kind = Parameter(
            f"{prefix}flare_kind",
            Text("Kind of this flare", "ชนิดของระบบเผาทำลายชุดนี้").at(where),
            "-",
            symbol="kind_k",
            per=FLARE,
            default="common",
            choices={
                "common": Text("The kind chosen for the site", "ตามชนิดที่เลือกไว้สำหรับทั้งแห่ง"),
                **self.option.choices,
            },
            clause=clause,
            data_source=Text("The flare's specification", "ข้อมูลจำเพาะของระบบเผาทำลาย"),
        )
        by_kind = {kind: Number(written) for kind, written in FLARE_EFFICIENCIES.items()}
        self.own_efficiency = Equation(
            f"{prefix}FE_k",
            Text("Efficiency of this flare", "ประสิทธิภาพของระบบเผาทำลายชุดนี้").at(where),
            switch(self.kind, common=self.efficiency, **by_kind),
            unit="fraction",
            symbol="FE_k",
            per=FLARE,
            clause=clause,
        )

    def added_up(self, emissions: Callable[[Expr, Expr], Expr]) -> Expr:
        """Add up an expression of the methane sent and the efficiency, over the flares."""
        flares = items(self.sent)
        several = given(self.sent, named=True, offered=False) | given(self.kind, offered=False)
        each = Corrected(
            total(flares, emissions(self.sent, self.own_efficiency)),
            before=emissions(total(flares, self.sent), self.efficiency),
            since=RULES_1_1,
        )
        return when(several, each, emissions(self.sent, self.efficiency))
