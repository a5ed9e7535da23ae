"""The errors and warnings that follow from one activity's own records.

They are cached for each activity, so none may look at another. See `cache.stamps` for the rest.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from methodologies import Fault

from . import (
    calibration_warnings,
    choice_warnings,
    daily_warnings,
    errors,
    evidence_warnings,
    external_periods,
    log_warnings,
    meter_warnings,
    notice_warnings,
    reading_warnings,
    survey_warnings,
)
from .activities import CheckedActivity
from .problems import CheckProblem, Problems
from .stakes import Stakes


def check_activity(checked: CheckedActivity, breaches: Sequence[Fault]) -> Problems:
    """Check one activity. `breaches` are the limits that it passes only with the others."""
    stakes = Stakes(checked.record.result)
    return Problems(
        errors=tuple(errors.of_activity(checked, breaches)),
        warnings=tuple(
            replace(warning, tonnes=stakes.of(warning), instead={}, inputs=())
            for warning in _warnings(checked)
        ),
    )


def _warnings(checked: CheckedActivity) -> Iterator[CheckProblem]:
    yield from external_periods.missing_waste(checked)
    about_readings = list(reading_warnings.find(checked))
    yield from about_readings
    yield from notice_warnings.find(checked, about_readings)
    yield from daily_warnings.find(checked)
    yield from survey_warnings.find(checked)
    yield from meter_warnings.find(checked)
    yield from calibration_warnings.find(checked)
    yield from evidence_warnings.find(checked)
    yield from choice_warnings.find(checked)
    yield from log_warnings.find(checked)
