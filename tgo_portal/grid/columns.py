"""The series that a grid shows."""

from collections.abc import Iterable
from dataclasses import dataclass

from methodologies.engine.cells import Cell
from methodologies.engine.parameters import Kind, Parameter
from methodologies.engine.quantities import describe
from methodologies.engine.requirements import Series
from methodologies.engine.text import Text
from tgo_portal.calculation.dossier.records import ActivityRecord
from tgo_portal.core.formats import say
from tgo_portal.projects.models import Activity


@dataclass(frozen=True)
class GridColumn:
    parameter: Parameter
    item: str
    unit: str
    block: Text

    @property
    def series(self) -> Series:
        return Series(self.parameter, self.item)

    @property
    def symbol(self) -> str:
        return describe(self.parameter).symbol

    @property
    def item_label(self) -> str:
        return say(self.parameter.item_label(self.item))

    @property
    def name(self) -> str:
        return " · ".join(filter(None, [say(self.parameter.label), self.item_label]))

    @property
    def is_mean(self) -> bool:
        return self.parameter.kind is Kind.MEAN

    def cell(self, slot: str) -> Cell:
        return Cell(self.parameter.name, self.item, slot)


def declared_columns(activity: Activity) -> list[GridColumn]:
    setup = activity.setup
    return _columns(
        activity, {series: setup.unit(series) for series in setup.requirements.readings}
    )


def submitted_columns(activity: Activity, record: ActivityRecord) -> list[GridColumn]:
    """Return the columns that a submission counted, whatever the set-up is now."""
    given = [
        (row["parameter"], row.get("item", ""), row.get("unit")) for row in record.case["values"]
    ]
    if "logs" in record.case:
        given += [(s.name, s.item, s.unit) for s in record.result.steps.values() if s.from_log]
    units = {
        Series(parameter, item): unit or parameter.unit
        for parameter in activity.methodology.parameters.values()
        if parameter.kind is not Kind.YEARLY
        for name, item, unit in given
        if name == parameter.name
    }
    return _columns(activity, units)


def column_of(columns: Iterable[GridColumn], cell: Cell) -> GridColumn | None:
    return next((column for column in columns if column.series.key == cell.series), None)


def _columns(activity: Activity, units: dict[Series, str]) -> list[GridColumn]:
    blocks = {m: block.label for block in activity.methodology.blocks for m in block.members}
    return [GridColumn(*series, unit, blocks[series.parameter]) for series, unit in units.items()]
