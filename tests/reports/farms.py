"""Fictional pig farms of 2024, whose figures are easy to work by hand."""

from dataclasses import replace
from datetime import date

from methodologies import calculate
from methodologies.engine.period import Period
from methodologies.engine.text import same
from tgo_portal.calculation.dossier.records import ActivityRecord, Dossier

YEAR = Period(date(2024, 1, 1), date(2024, 12, 31))


def farm(pigs, kwh=None, *values, **options):
    """So many fattening pigs on every day, with the digester running 25 days a month."""
    readings = [
        {"parameter": name, "item": item, "month": month, "value": str(value)}
        for month in YEAR.months
        for name, item, value in [
            ("N_p", "fattening", pigs),
            ("N_da", "fattening", YEAR.days_of_month(month)),
            ("nd", "", 25),
            ("EC_PJ", "", kwh),
        ]
        if value is not None
    ]
    fixed = [{"parameter": name, "value": "1"} for name in ("MS_BL", "MS_P")]
    grid = [{"parameter": "EF_Grid_CM", "year": 2024, "value": "0.5"}] if kwh else []
    return {
        "methodology": "T-VER-METH-WM-08",
        "period": {"start": "2024-01-01", "end": "2024-12-31"},
        "options": {"baseline": "volatile_solids", "herd_average": "period_days"} | options,
        "values": [*readings, *fixed, *grid, *values],
    }


def project(*cases):
    """A dossier whose sites are Farm A, Farm B and so on, with ids from 101."""
    activities = tuple(
        ActivityRecord(
            id=101 + n,
            name=f"Farm {chr(ord('A') + n)}",
            case=case,
            result=calculate(case, provisional=True),
        )
        for n, case in enumerate(cases)
    )
    return Dossier(title=same("Farms"), period=activities[0].result.period, activities=activities)


def with_site(dossier, number, **fields):
    activities = list(dossier.activities)
    activities[number - 1] = replace(activities[number - 1], **fields)
    return replace(dossier, activities=tuple(activities))
