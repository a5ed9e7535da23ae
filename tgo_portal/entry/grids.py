"""One activity's readings in one period: the whole page, and the parts that its script asks for."""

from collections.abc import Mapping
from decimal import Decimal
from functools import cached_property
from typing import Any

from django.template.loader import render_to_string

from tgo_portal.calculation.cases import Sheet, sheets_of
from tgo_portal.calculation.dossier import Dossier
from tgo_portal.calculation.service import latest_snapshot
from tgo_portal.evidence.queries import supported_cells
from tgo_portal.monitoring.models import Cell

from .columns import Column, declared_columns, submitted_columns
from .contents import Contents
from .edits import Refusal
from .keys import key_of
from .notes import noted_cells
from .results import Results, live_results, submitted_results
from .strays import Stray, strays
from .tables import Table, tables


class Grid:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.period, self.activity = sheet

    @cached_property
    def sheets(self) -> list[Sheet]:
        """Of all the project's activities."""
        return sheets_of(self.period)

    @cached_property
    def columns(self) -> list[Column]:
        if self.period.is_open:
            return declared_columns(self.activity)
        record = self._submitted.activity(self.activity.pk)
        return submitted_columns(self.activity, record) if record else []

    @cached_property
    def results(self) -> Results | None:
        if self.period.is_open:
            return live_results(self.sheet, self.sheets)
        return submitted_results(self.sheet, self._submitted)

    @cached_property
    def tables(self) -> list[Table]:
        return tables(self.columns, self._contents)

    @cached_property
    def strays(self) -> list[Stray]:
        return strays(self.sheet, self.columns, self._contents) if self.period.is_open else []

    @property
    def marks(self) -> dict[str, list[str]]:
        return {
            "noted": sorted(map(key_of, noted_cells(self.sheet))),
            "supported": sorted(map(key_of, supported_cells(*self.sheet))),
        }

    def state(self) -> dict[str, Any]:
        """All that a colleague may have changed."""
        contents = self._contents
        cells = {
            key_of(column.cell(slot)): contents.shown(column, slot)
            for column in self.columns
            for slot in contents.slots(column)
        }
        totals = contents.totals(self.columns)
        return {"cells": cells, "totals": totals, "marks": self.marks} | _figures(self.results)

    def after_save(
        self, edited: list[Cell], refused: Mapping[Cell, Refusal], deficit: Decimal | None
    ) -> dict[str, Any]:
        """Only what these edits can have changed."""
        names = {cell.parameter for cell in edited}
        touched = {c.cell("")[:2]: c for c in self.columns if names & _sources(c)}
        contents = Contents(self.sheet, {name for c in touched.values() for name in _sources(c)})
        return {
            "cells": {
                key_of(cell): contents.shown(touched[cell[:2]], cell.slot)
                for cell in edited
                if cell[:2] in touched
            },
            "refused": {key_of(cell): refusal._asdict() for cell, refusal in refused.items()},
            "totals": contents.totals(list(touched.values())),
        } | _figures(live_results(self.sheet, sheets_of(self.period), deficit))

    @cached_property
    def _contents(self) -> Contents:
        return Contents(self.sheet)

    @cached_property
    def _submitted(self) -> Dossier:
        return latest_snapshot(self.period).dossier


def _sources(column: Column) -> set[str]:
    """The parameters on which a column's total depends."""
    return {p.name for p in (column.parameter, column.parameter.flow) if p is not None}


def _figures(results: Results | None) -> dict[str, str]:
    return {"figures": render_to_string("entry/figures.html", {"results": results})}
