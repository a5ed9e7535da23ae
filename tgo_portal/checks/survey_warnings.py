"""The warning that a value which must be surveyed every year has no survey for one."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from methodologies.engine.cells import ALL_YEARS, Slot
from methodologies.engine.requirements import Series
from tgo_portal.projects.setup import SetupValue

from .activities import CheckedActivity, series_cells
from .problems import CheckProblem, Words, months, words


def find(checked: CheckedActivity) -> Iterator[CheckProblem]:
    setup = checked.activity.setup
    years = [Slot.of_year(year) for year in checked.span.years]
    for series in setup.requirements.values:
        if not series.parameter.surveyed:
            continue
        own = {value.slot: value for value in setup.values if value.series == series.key}
        standing = own.get(ALL_YEARS)
        if unsurveyed := {year: standing for year in years if standing and year not in own}:
            message = _(
                "{series} must be surveyed every year, but {years} has only the value that was "
                "given for all years. Enter that year's result and sample size."
            )
            yield _warning(checked, series, "no_survey", message, unsurveyed)
        if unsized := {y: own[y] for y in years if y in own and not own[y].sample_size}:
            message = _("{series}: the survey for {years} has no sample size.")
            yield _warning(checked, series, "no_sample_size", message, unsized)


def _warning(
    checked: CheckedActivity,
    series: Series,
    code: str,
    message: Words,
    values: dict[Slot, SetupValue],
) -> CheckProblem:
    return CheckProblem(
        code=code,
        message=words(message, series=checked.label_of(series), years=months(values)),
        url=checked.url_of(series.cell(ALL_YEARS)),
        activity_id=checked.record.id,
        places=series_cells(series, values),
        figures={year: value.value for year, value in values.items()},
    )
