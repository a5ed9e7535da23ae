"""Nothing here is timed: it keeps the benchmark's data and requests in step with the product."""

import json

import pytest

from benchmarks import building, effect, logs, mix
from benchmarks.activity_periods import developer_of, open_activity_periods
from benchmarks.load import Shift
from benchmarks.measuring import p95, ratio
from benchmarks.serving import Typist
from tgo_portal.audit.models import Entry
from tgo_portal.calculation.service import dossier_for
from tgo_portal.monitoring.models import MonitoringPeriod, Reading
from tgo_portal.projects.models import Activity


@pytest.fixture
def country(db):
    building.grow_to(mix.ACTIVITIES)


def test_every_activity_has_seven_complete_years(country):
    assert Activity.objects.count() == 20
    for activity in Activity.objects.all():
        assert len({slot[:4] for slot in activity.readings.values_list("slot", flat=True)}) == 7
    assert not any(dossier_for(period).provisional for period in MonitoringPeriod.objects.all())
    assert Entry.objects.count() == Reading.objects.count()
    assert effect.preview().periods == 11  # of 14: biomass burns no diesel


def test_the_load_test_notices_a_value_that_was_lost(country, client):
    sheet = open_activity_periods()[0]
    client.force_login(developer_of(sheet))
    typist = Typist(None, sheet)
    edit = typist.next_edit()
    answer = client.post(typist.url, typist.body(*edit), "application/json")
    typist.note(*edit, json.loads(answer.content))
    assert Shift(typist, acknowledged=[edit]).lost() == 0
    assert Shift(typist, acknowledged=[edit, typist.next_edit()]).lost() == 1
    Reading.objects.filter(**sheet._asdict(), **edit[0]._asdict()).update(value=1)
    assert Shift(typist, acknowledged=[edit]).lost() == 1


@pytest.mark.parametrize("logger", [logs.GAS, logs.DIAL])
def test_a_loggers_file_is_imported_and_added_to(db, settings, logger):
    settings.ALLOWED_HOSTS = ["localhost"]
    site = logs.Site(logger, logs.ONE_YEAR, logs.TEN_DAYS)
    site.import_file()
    for page in logs.PAGES.values():
        page(site)
    assert (site.log.method, site.log.row_count) == (logger.method, 36 + 1)


def test_a_row_says_whether_its_target_holds():
    assert p95(range(100, 0, -1)) == 95
    assert str(ratio("Work", 0.02, 0.002, 10)).endswith("| at most 10× | holds |")
    assert str(ratio("Work", 0.021, 0.002, 10)).endswith("| MISS |")
