from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests.factories import fill, make_activity, make_period, make_project
from tests.grid.pages import make_wastewater, year
from tests.verification import steps
from tgo_portal.audit.models import Entry
from tgo_portal.checks.service import run_checks
from tgo_portal.monitoring.actions.periods import move_period
from tgo_portal.monitoring.models import ExternalPeriod
from tgo_portal.monitoring.suggestions import next_span
from tgo_portal.projects.actions.activities import save_fixed_values
from tgo_portal.projects.actions.projects import save_crediting_period, update_project
from tgo_portal.projects.setup import SetupValue
from tgo_portal.verification.actions.external_periods import remove_external_period

FACTS = {"start": "01/01/2564", "end": "30/06/2565", "tonnes": "41,200", "reference": "อบก 7/66"}


def record(client, project, **changed):
    return client.post(reverse("verification:new_external", args=[project.pk]), FACTS | changed)


def warnings(period, code):
    return [warning for warning in run_checks(period).warnings if warning.code == code]


def test_the_next_period_is_suggested_after_them(signed_in, project, activity):
    record(signed_in, project)
    assert next_span(project) == (date(2022, 7, 1), date(2023, 6, 30))
    overview = signed_in.get(project.get_absolute_url()).text
    assert "covers the time from 1 Jul 2022" in overview
    assert "Recorded by the developer" in overview


@pytest.mark.parametrize(
    ("changed", "words"),
    [
        ({"end": "01/01/2024"}, "overlaps the period 1 Jan 2024"),
        ({"end": "01/01/2023"}, "certified elsewhere (T-9)"),
        ({"start": "31/12/2020"}, "inside one crediting period"),
        ({"start": "01/01/2025", "end": "31/12/2027"}, "has not ended"),
        ({"tonnes": "1.5"}, "whole tonnes"),
        ({"tonnes": "9" * 12}, "from 0 to 1,000,000,000"),
        ({"reference": " "}, "required"),
        ({"file": SimpleUploadedFile("a.pdf", bytes(range(256)))}, "a.pdf"),
    ],
)
def test_a_wrong_record_is_refused(signed_in, project, period, changed, words):
    steps.certified_elsewhere(project, 2023)
    assert words in record(signed_in, project, **changed).text
    assert ExternalPeriod.objects.count() == 1


def test_their_days_cannot_be_opened_moved_into_or_cut_off(project, period, developer):
    steps.certified_elsewhere(project, 2021, 2023)
    with pytest.raises(ValidationError, match="certified elsewhere"):
        make_period(project, date(2023, 12, 31), date(2023, 12, 31))
    with pytest.raises(ValidationError, match="certified elsewhere"):
        move_period(period=period, start=date(2023, 12, 31), end=period.end, user=developer)
    crediting = project.crediting_periods.get()
    crediting.start = date(2021, 1, 2)
    with pytest.raises(ValidationError, match="would fall outside"):
        save_crediting_period(crediting_period=crediting, user=developer)


def test_a_twin_project_cannot_claim_them_and_a_rival_learns_nothing(developer, outsider):
    steps.certified_elsewhere(make_project(developer, registration="TVER-7"), 2024)
    with pytest.raises(ValidationError, match="certified elsewhere"):
        make_period(make_project(developer, registration="tver-7"))
    make_period(make_project(outsider, registration="TVER-7"))
    twin = make_project(developer)
    period = make_period(twin)
    twin.registration = "TVER-7"
    update_project(project=twin, user=developer)
    assert "certified_elsewhere" in [error.code for error in run_checks(period).errors]


def test_shortening_one_is_no_quiet_way_to_claim_again(signed_in, project, activity, verifier):
    steps.engage(project, verifier)
    record(signed_in, project, file=SimpleUploadedFile("cert.pdf", steps.PDF))
    old = ExternalPeriod.objects.get()
    url, shorter = reverse("verification:correct_external", args=[old.pk]), {"end": "31/12/2021"}
    assert "required" in signed_in.post(url, FACTS | shorter).text
    signed_in.post(url, FACTS | shorter | {"reason": "A typing slip"})
    entry = Entry.objects.get(code="external_period.corrected")
    assert entry.data["changes"] == {"end": ["2022-06-30", "2021-12-31"]}
    assert "A typing slip" in steps.told(verifier)[0]

    period = steps.year(activity, 2022, EG_PJ=500_000, EC_PJ=8_000)
    (warning,) = warnings(period, "once_certified")
    assert warning in run_checks(period).unexplained
    submission = steps.submit(period)
    assert "once_certified" in [kept.code for kept in submission.dossier.warnings]
    signed_in.force_login(verifier)
    page = signed_in.get(submission.get_absolute_url()).text
    assert "<s>1 Jan 2021 – 30 Jun 2022</s>" in page
    certificate = reverse("verification:external_certificate", args=[old.pk + 1])
    assert certificate in page
    assert b"".join(signed_in.get(certificate).streaming_content) == steps.PDF
    timeline = signed_in.get(reverse("verification:timeline", args=[project.pk])).text
    assert "A typing slip" in timeline


def test_a_refused_correction_leaves_the_record(signed_in, project, period):
    url = reverse(
        "verification:correct_external", args=[steps.certified_elsewhere(project, 2021).pk]
    )
    assert "overlaps" in signed_in.post(url, FACTS | {"end": "01/03/2024", "reason": "Longer"}).text
    assert ExternalPeriod.objects.get().removed_at is None


def test_a_removed_one_stops_counting_and_warns_only_of_its_own_days(
    signed_in, project, filled_period, developer
):
    external = steps.certified_elsewhere(project, 2023)
    signed_in.post(reverse("verification:remove_external", args=[external.pk]), {"reason": "Wrong"})
    assert signed_in.get("/").context["sum"].stages["certified"] == 0
    assert warnings(filled_period, "once_certified") == []
    assert "Wrong" in warnings(year(project, 2023), "once_certified")[0].message.en
    with pytest.raises(ValidationError, match="nothing was done"):
        remove_external_period(period=external, reason="Again", user=developer)


def test_decaying_waste_needs_an_opening_balance_for_those_years(signed_in, project, developer):
    steps.certified_elsewhere(project, 2022, 2023)
    make_wastewater(project)  # which counts a lifetime's decay at once
    values = [SetupValue("distance", value="10")]
    options = {"landfill": "managed_anaerobic", "landfill_model": "decay"}
    feed = make_activity(
        project, "T-VER-S-METH-09-07", sources=["W"], options=options, values=values
    )
    period = year(project, 2024)
    fill(period, feed, "W", 100)
    (warning,) = warnings(period, "no_opening_balance")
    assert (warning.activity_id, list(warning.figures)) == (feed.pk, ["2022", "2023"])
    assert "as an opening balance" in signed_in.get(project.get_absolute_url()).text
    values += [SetupValue("W_before", slot=y, value=t) for y, t in (("2022", "0"), ("2023", "900"))]
    save_fixed_values(activity=feed, values=values, user=developer)
    assert warnings(period, "no_opening_balance") == []


def test_projects_that_await_their_numbers_are_no_twins(developer):
    steps.certified_elsewhere(make_project(developer, registration="Pending"), 2024)
    assert make_period(make_project(developer, registration="Pending")).is_open
