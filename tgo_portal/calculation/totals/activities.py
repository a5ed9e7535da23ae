"""One activity's totals in one period, without their trace."""

from dataclasses import dataclass

from methodologies import Result
from methodologies.engine.cells import Slot
from methodologies.engine.faults import Stake
from methodologies.engine.result import HEADLINES, Figures, LimitShare
from tgo_portal.monitoring.activity_periods import ActivityPeriod


@dataclass(frozen=True)
class ActivityTotals:
    """An activity's yearly figures in one period, and how many of its readings are missing."""

    years: dict[int, Figures]
    shares: dict[int, LimitShare]
    has_baseline: bool
    faults: int
    cells: int
    missing_cells: int
    missing_slots: frozenset[Slot]
    stakes: tuple[Stake, ...] = ()  # the notices that need an explanation

    @classmethod
    def of(cls, activity_period: ActivityPeriod, result: Result) -> "ActivityTotals":
        span = activity_period.span
        missing = [fault.cell.slot for fault in result.faults if fault.code == "missing_reading"]
        return cls(
            years={y: {name: result.figure(name, y) for name in HEADLINES} for y in span.years},
            shares=dict(result.shares),
            has_baseline=result.has_baseline,
            faults=len(result.faults),
            cells=sum(
                len(series.slots(span))
                for series in activity_period.activity.setup.requirements.readings
            ),
            missing_cells=len(missing),
            missing_slots=frozenset(missing),
            stakes=result.stakes,
        )
