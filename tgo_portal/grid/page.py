"""One activity's readings in one period: the whole page, and the parts that its script asks for."""

from collections.abc import Mapping
from decimal import Decimal
from functools import cached_property
from typing import Any

from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe

from methodologies.engine.cells import Cell, SeriesKey
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.calculation.service import latest_snapshot
from tgo_portal.core import formats
from tgo_portal.evidence.support import reading_support
from tgo_portal.logs.models import Log
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.finding_marks import marks_by_cell

from .actions.edits import RefusedEdit
from .columns import GridColumn, declared_columns, submitted_columns
from .contents import GridContents
from .estimates import estimated_gaps
from .notes import noted_cells
from .orphaned_readings import OrphanedSeries, orphaned_series
from .results import GridResults, live_results, submitted_results
from .tables import GridTable, tables

_OFFERED = 11


class GridPage:
    def __init__(self, activity_period: ActivityPeriod) -> None:
        self.activity_period = activity_period
        self.period, self.activity = activity_period

    @cached_property
    def names(self) -> dict[int, str]:
        return self.period.site_names()

    @property
    def neighbours(self) -> dict[int, str]:
        """The activities that the switcher offers: all of a few, or else those around this one."""
        ids = list(self.names)
        first = max(0, min(ids.index(self.activity.pk) - _OFFERED // 2, len(ids) - _OFFERED))
        return {pk: self.names[pk] for pk in ids[first : first + _OFFERED]}

    @property
    def offers_search(self) -> bool:
        return len(self.names) > _OFFERED

    @property
    def month_options(self) -> SafeString:
        """The options of the phone's list of months. A template is slow at seven years of them."""
        months = self.activity_period.span.months
        options = (f'<option value="{one}">{formats.slot(one)}</option>' for one in months)
        return mark_safe("".join(options))

    @cached_property
    def columns(self) -> list[GridColumn]:
        if self.period.is_open:
            return declared_columns(self.activity)
        record = self._submitted.activity(self.activity.pk)
        return submitted_columns(self.activity, record) if record else []

    @cached_property
    def results(self) -> GridResults | None:
        if self.period.is_open:
            return live_results(self.activity_period)
        return submitted_results(self.activity_period, self._submitted)

    @cached_property
    def tables(self) -> list[GridTable]:
        return tables(self.columns, self._contents)

    @cached_property
    def orphaned_series(self) -> list[OrphanedSeries]:
        return (
            orphaned_series(self.activity_period, self.columns, self._contents)
            if self.period.is_open
            else []
        )

    @cached_property
    def logs(self) -> dict[SeriesKey, Log]:
        """The logs in use, under each series that they feed."""
        in_use = dict.fromkeys(cell.month.log for cell in self._contents.log_cells.values())
        return {series: log for log in in_use for series in log.fed_series}

    @property
    def distinct_logs(self) -> list[Log]:
        return sorted(set(self.logs.values()), key=lambda log: log.pk)

    @property
    def marks(self) -> dict[str, object]:
        support = reading_support(self.period, [self.activity])[self.activity.pk]
        return {
            "noted": sorted(cell.key for cell in noted_cells(self.activity_period)),
            "estimated": sorted(cell.key for cell in estimated_gaps(self.activity_period)),
            "support": {cell.key: state for cell, state in support.items()},
            "findings": self._findings,
        }

    @property
    def _findings(self) -> dict[str, dict[str, str]]:
        """The open findings on each cell. Where there are several, the link is to them all."""
        return {
            cell.key: {
                "name": ", ".join(mark.name for mark in marks),
                "url": marks[0].url if len(marks) == 1 else marks[0].list_url,
            }
            for cell, marks in marks_by_cell(self.period, self.activity.pk).items()
        }

    def state(self) -> dict[str, Any]:
        """Return everything on the page that a colleague may have changed."""
        contents = self._contents
        cells = {
            column.cell(slot).key: contents.shown(column, slot)
            for column in self.columns
            for slot in contents.slots(column)
        }
        totals = contents.totals(self.columns)
        return {"cells": cells, "totals": totals, "marks": self.marks} | _figures(self.results)

    def after_save(
        self, edited: list[Cell], refused: Mapping[Cell, RefusedEdit], deficit: Decimal | None
    ) -> dict[str, Any]:
        """Return only the cells, totals and figures that these edits can have changed."""
        names = {cell.parameter for cell in edited}
        touched = {c.series.key: c for c in self.columns if names & _sources(c)}
        contents = GridContents(
            self.activity_period, {name for c in touched.values() for name in _sources(c)}
        )
        return {
            "cells": {
                cell.key: contents.shown(touched[cell.series], cell.slot)
                for cell in edited
                if cell.series in touched
            },
            "refused": {cell.key: refusal._asdict() for cell, refusal in refused.items()},
            "totals": contents.totals(list(touched.values())),
        } | _figures(live_results(self.activity_period, deficit))

    @cached_property
    def _contents(self) -> GridContents:
        return GridContents(self.activity_period)

    @cached_property
    def _submitted(self) -> Dossier:
        return latest_snapshot(self.period).excerpt([self.activity.pk])


def _sources(column: GridColumn) -> set[str]:
    """The parameters on which a column's total depends."""
    return {p.name for p in (column.parameter, column.parameter.weight) if p is not None}


def _figures(results: GridResults | None) -> dict[str, str]:
    return {"figures": render_to_string("grid/figures.html", {"results": results})}
