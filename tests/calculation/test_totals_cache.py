"""The figures that are kept between requests are always those of a fresh calculation."""

import json
from decimal import Decimal
from pathlib import Path

import pytest

from methodologies import calculate, parse_case
from methodologies.engine import storage
from tests.factories import fill, make_activity
from tests.grid.pages import close, queries_of, year
from tgo_portal.calculation.actions import freeze
from tgo_portal.calculation.dossier.abridging import abridged
from tgo_portal.calculation.dossier.building import abridged_dossier, live_dossier
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.calculation.pages.breakdown import Breakdown
from tgo_portal.calculation.pages.links import Links
from tgo_portal.calculation.totals.periods import deficit_before
from tgo_portal.factors.models import Factor
from tgo_portal.monitoring.actions.periods import set_status
from tgo_portal.monitoring.models import Status
from tgo_portal.projects.actions.activities import save_activity
from tgo_portal.projects.setup import SetupValue

EXAMPLES = sorted((Path(__file__).parents[2] / "examples").glob("*.json"))
LINKS = Links(step=lambda _, key: key, evidence=str, edit=lambda _, place: str(place))


def tables(case, result):
    dossier = Dossier.of_case(case, result)
    breakdown = Breakdown(dossier, dossier.activities[0], LINKS)
    return dossier.totals, breakdown.lines, breakdown.gaps


@pytest.mark.parametrize("every", [1, 3], ids=["whole", "with gaps"])
@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_a_stored_abridged_result_gives_the_same_tables(path, every):
    case = parse_case(path.read_bytes())
    case["values"] = case["values"][::every]
    result = calculate(case, provisional=True)
    stored = json.loads(json.dumps(storage.dump(abridged(result))))
    assert tables(case, storage.load(stored)) == tables(case, result)


def test_a_trace_that_is_read_lazily_is_the_same_trace(filled_period):
    dossier = live_dossier(filled_period)
    [lazy] = Dossier.load(dossier.content, lazily=True).activities
    assert lazy.result == dossier.activities[0].result


def test_the_results_page_follows_readings_factors_and_names(
    signed_in, developer, filled_period, activity
):
    def page():
        return signed_in.get(filled_period.get_absolute_url()).text

    assert ">44.95<" in page()
    fill(filled_period, activity, "EC_PJ", 1000)
    assert ">5.62<" in page()
    span = {"starts": filled_period.start, "ends": filled_period.end}
    Factor.objects.create(series="grid", value="0.5", unit="tCO2/MWh", status="published", **span)
    assert ">6.00<" in page()
    activity.name = "Renamed"
    save_activity(activity=activity, user=developer)
    assert "Renamed" in page()


def test_submitting_a_period_brings_back_the_waste_of_a_removed_source(developer, project):
    feed = make_activity(
        project,
        "T-VER-S-METH-09-07",
        sources=[("W", "north"), ("W", "south")],
        options={"landfill": "managed_anaerobic", "landfill_model": "decay"},
        values=[SetupValue("distance", value="10")],
    )
    first, second = year(project, 2022), year(project, 2023)
    fill(first, feed, "W", 10, "south")
    feed.sources = [["W", "north"]]
    save_activity(activity=feed, user=developer)
    assert abridged_dossier(second).totals.total["BE"] == 0

    freeze(first, live_dossier(first))
    set_status(first, Status.SUBMITTED)
    kept = Decimal("-0.4").exp()
    decayed = Decimal("7.14") * Decimal("0.15") * (1 - kept) * 120 * kept
    assert abridged_dossier(second).totals.total["BE"] == pytest.approx(decayed)


def test_the_deficit_is_that_of_the_latest_version_before(project, activity):
    first, second = year(project, 2022), year(project, 2023)
    assert deficit_before(first) == 0
    for used, owed in ((2000, 12), (1000, 6)):  # 24 and 12 MWh × 0.4682, and nothing generated
        fill(first, activity, "EC_PJ", used)
        assert deficit_before(second) == owed
        close(first)
        assert deficit_before(second) == owed
        set_status(first, Status.RETURNED)


@pytest.mark.parametrize("submitted", [False, True])
def test_the_results_pages_queries_do_not_grow(signed_in, project, activity, submitted):
    def count(period):
        for each in project.activities.all():
            fill(period, each, "EG_PJ", 500_000)
        if submitted:
            close(period)
        # The first request calculates every activity, and the second none.
        return [queries_of(lambda: signed_in.get(period.get_absolute_url())) for _ in range(2)]

    close(year(project, 2021))
    small = count(year(project, 2022))
    for _ in range(3):
        make_activity(project)
    close(year(project, 2023))
    assert count(year(project, 2024, 2027)) == small
