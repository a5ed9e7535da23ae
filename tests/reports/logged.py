"""Fictional cases whose logs between them use every method and every kind of row."""

from tests.methodologies.building import DIESEL, GAS, GWP, SWINE, TWO_MONTHS, case, value
from tests.methodologies.logs.building import log
from tests.reports.dossiers import case_of

COMPLETE = {"complete": True}


def landfill():
    register = log(
        "register",
        "2023-12-21 930",
        "2024-01-10 990",
        "2024-01-20 25",
        "2024-02-09 88 4",
        "2024-03-05 81",
        settings={"multiplier": "40", "rolls_over_at": "1000"},
        units={"reading": "MWh"},
    )
    fills = log(
        "entries",
        "2024-01-05 0.5",
        "2024-01-06 -0.1",
        "2024-01-07 - 0.9 0.2",
        parameter="FC_PJ",
        item="diesel",
        units=dict.fromkeys(("amount", "gross", "tare"), "m3"),
        settings=COMPLETE,
    )
    for number, row in enumerate(fills["rows"], 1):
        row |= {"ref": f"T-{number}", "id": f"fill{number}"}
    logs = [
        register,
        fills,
        log(
            "spans",
            "2023-12-27 2024-01-26 3100",
            "2024-01-27 2024-03-01 700",
            units={"amount": "MJ"},
        ),
        log("rated_power", "2024-01-03 7.5 12", item="pump", settings=COMPLETE),
        log("gas", "2024-01-02T06:00 900 51", "2024-02-02 800 49 -3 104", settings=COMPLETE),
        log("heat", "2024-02-11 68 2778 372", settings=COMPLETE),
    ]
    values = GWP, *DIESEL, value("EF_EC_PJ", "0.5", year=2024)
    return case(GAS, *values, options={"flare": "open"}, period=TWO_MONTHS, logs=logs)


def farm():
    """The sows' pens stand empty for some of January and all of February."""
    logs = [
        log("head_counts", "2023-12-20 100", "2024-01-11 0", "2024-01-22 130", "2024-02-01 0"),
        log("batches", "2023-10-01 2024-01-11 1010 990", "2024-01-06 2024-01-21 505 495"),
        log("entries", "2024-01-31 30", "2024-02-29 28", parameter="nd"),
        log(
            "samples",
            "2024-01-05 90 3",
            "2024-01-06 80 1",
            "2024-02-06 70 2",
            parameter="MS_P",
            item="",
            units={"value": "%"},
        ),
    ]
    options = {"baseline": "volatile_solids", "herd_average": "period_days"}
    return case(SWINE, value("MS_BL", "1"), options=options, period=TWO_MONTHS, logs=logs)


def cases():
    return {"landfill": landfill(), "farm": farm(), "deliveries": case_of("logs-fuel-rate")}
