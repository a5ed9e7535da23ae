"""What a clerk enters, and what they cannot change."""

from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from methodologies import logs
from tests import factories
from tests.api.calling import Caller, close, token_of
from tests.clerks.working import enter, import_file, month_data, month_url, photo, preview
from tests.logs import building
from tgo_portal.evidence.models import Evidence
from tgo_portal.imports.plans.plan import make_plan
from tgo_portal.imports.proposals import open_draft
from tgo_portal.logs.actions.evidence import attach_to_log, detach_from_log
from tgo_portal.logs.actions.rows import RowToSave, save_rows

pytestmark = pytest.mark.django_db

TICKETS = "date,ticket no,EC_PJ (MWh)\n2024-02-03,A-1,1.2\n2024-02-09,A-2,1.3\n2024-02-19,A-3,1\n"


@pytest.fixture
def march(site, period):
    return month_url(site, period, "2024-03")


def stored(site):
    return dict(site.readings.filter(slot="2024-03").values_list("parameter", "value"))


def test_a_month_is_saved_with_its_photo_on_the_figures_that_it_shows(as_clerk, site, march):
    data = month_data(as_clerk, march, EG_PJ="๔๐๐,๐๐๐", EC_PJ="8000")
    page = as_clerk.post(march, data | {"photos": photo(), "shows": data["shows"][0]}, follow=True)
    assert stored(site) == {"EG_PJ": 400_000, "EC_PJ": 8_000}
    [link] = site.attachments.all()
    assert (link.cell, link.figure) == (("EG_PJ", "", "2024-03"), "400000 kWh")
    assert link.evidence.name == "Hill farm - IMG_0001.jpg"
    states = {month.slot: (month.is_missing, lacks) for month, lacks in page.context["months"]}
    assert (states["2024-03"], states["2024-04"]) == ((False, True), (True, False))

    as_clerk.post(f"{march}detach/", {"file": link.evidence_id})
    assert not site.attachments.exists()


@pytest.mark.parametrize(
    ("figure", "content", "cause"),
    [("12x", None, "12x"), ("-4", None, "negative"), ("4", b"\0\1\2", "is not a PDF")],
)
def test_a_refusal_saves_nothing_and_keeps_what_was_typed(
    as_clerk, site, march, figure, content, cause
):
    photos = [photo(content) if content else photo()]
    page = enter(as_clerk, march, EG_PJ=figure, EC_PJ="8123", photos=photos)
    assert cause in str(page.context["form"].errors)
    assert 'value="8123"' in page.text
    assert (stored(site), Evidence.objects.count()) == ({}, 0)


def test_a_colleagues_figure_is_replaced_only_on_a_second_save(as_clerk, site, period, march):
    data = month_data(as_clerk, march, EG_PJ="400000")
    factories.fill(period, site, "EG_PJ", [1, 2, 390_000])
    factories.fill(period, site, "EC_PJ", [1, 2, 7_000])
    form = as_clerk.post(march, data).context["form"]
    assert "changed this to 390,000" in str(form.errors)
    as_clerk.post(march, {field.name: field.value() or "" for field in form} | {"shows": []})
    assert stored(site) == {"EG_PJ": 400_000, "EC_PJ": 7_000}


@pytest.mark.parametrize("slot", ["2025-01", "2024", "nonsense"])
def test_a_month_that_the_period_does_not_ask_for_is_not_found(as_clerk, site, period, slot):
    assert as_clerk.get(month_url(site, period, slot)).status_code == 404


def test_a_submitted_month_cannot_change(as_clerk, site, period, march):
    data = month_data(as_clerk, march, EG_PJ="1")
    factories.fill(period, site, "EC_PJ", 8_000)
    close(period)
    assert "cannot be changed" in as_clerk.post(march, data | {"photos": photo()}).text
    assert (stored(site), Evidence.objects.count()) == ({"EC_PJ": 8_000}, 0)


def test_a_row_is_added_with_a_photo_that_its_clerk_can_open(as_clerk, site, period):
    log = building.make_log(site, "EC_PJ", "entries")
    sent = {"date": "05/03/2024", "amount": "80", "uploads": photo()}
    as_clerk.post(reverse("logs:add", args=[log.pk]), sent)
    file = log.rows.get().attachments.get().evidence
    assert as_clerk.get(file.get_absolute_url()).getvalue() == photo().read()


def test_no_reason_lets_a_clerk_change_a_submitted_log(as_clerk, clerk, site, period, march):
    log = building.make_log(site, "EC_PJ", "entries", until=date(2024, 12, 31))
    [row] = building.add(log, {"date": "2024-03-05", "amount": "80"})
    enter(as_clerk, march, EG_PJ="400000", photos=[photo()])
    on_row = {"log": log, "row": row, "evidence": site.clerk_files.get(), "user": clerk}
    attach_to_log(**on_row)
    close(period)
    late = RowToSave(logs.read_row(log.setup, {"date": "2024-03-06", "amount": "5"}))
    for change in ({"rows": [late]}, {"void": [row.pk]}):
        with pytest.raises(ValidationError, match="Ask the project developer"):
            save_rows(log=log, user=clerk, reason="A late ticket", **change)
    with pytest.raises(ValidationError, match="Ask the project developer"):
        detach_from_log(**on_row)
    sent = {"rows": [{"date": "2024-03-06", "amount": "5", "ref": "A"}], "reason": "A late ticket"}
    answer = Caller(token_of(clerk)).post(f"logs/{log.pk}/rows", sent)
    assert "Ask the project developer" in answer.json()["errors"][0]["message"]
    assert log.rows.count() == 1


def test_a_clerks_import_never_changes_the_set_up(clerk, site, period):
    plan = make_plan(open_draft(preview(period, site, clerk, TICKETS)))
    assert [fault.code for fault in plan.faults] == ["other_method"]
    assert not plan.can_be_accepted

    log = building.make_log(site, "EC_PJ", "entries")
    import_file(period, site, clerk, TICKETS)
    log.refresh_from_db()
    assert log.units == {}
    assert sorted(row.parsed.numbers["amount"] for row in log.rows.all()) == [1000, 1200, 1300]


def test_a_clerk_undoes_their_own_import_and_not_the_developers(
    as_clerk, clerk, developer, site, period
):
    for user, month in [(developer, "2024-01"), (clerk, "2024-02")]:
        done = import_file(period, site, user, f"month,EG_PJ\n{month},400000\n")
        as_clerk.post(reverse("imports:undo", args=[done.pk]))
    assert [reading.slot for reading in site.readings.all()] == ["2024-01"]


@pytest.mark.parametrize(("figure", "doubted"), [("410000", 0), ("4100000", 1), ("41000", 1)])
def test_a_slip_of_the_finger_is_saved_but_pointed_out(
    as_clerk, site, period, march, figure, doubted
):
    factories.fill(period, site, "EG_PJ", [400_000, 400_000])
    assert enter(as_clerk, march, EG_PJ=figure).text.count("very different") == doubted
    assert stored(site) == {"EG_PJ": int(figure)}


def test_a_figure_that_a_log_has_taken_over_is_not_dropped_in_silence(as_clerk, site, march):
    data = month_data(as_clerk, march, EG_PJ="400000", EC_PJ="8000")
    building.make_log(site, "EC_PJ", "entries")
    assert "The set-up has changed" in as_clerk.post(march, data).text
    assert stored(site) == {}


def test_a_sources_name_stays_text(client, project, period):
    site = factories.make_activity(project, sources=["EG_PJ", ("EC_PJ", "<u>pump</u>")])
    client.force_login(factories.make_clerk(site))
    page = client.get(month_url(site, period, "2024-03")).text
    assert (page.count("&lt;u&gt;pump"), page.count("<u>")) == (2, 0)
