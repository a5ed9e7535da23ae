"""Changes after a verified period need a reason, and reach the verifier."""

from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse

from tests import factories
from tests.logs.building import make_log
from tests.verification import steps
from tgo_portal.audit.models import Entry
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.checks.actions import explain
from tgo_portal.checks.service import run_checks
from tgo_portal.logs.actions.logs import change_settings
from tgo_portal.projects.actions.activities import delete_activity, save_activity, save_fixed_values
from tgo_portal.projects.actions.projects import save_crediting_period, update_project
from tgo_portal.projects.forms.removed_series import SET_ASIDE
from tgo_portal.projects.models import Activity
from tgo_portal.projects.setup import SetupValue
from tgo_portal.reports.actions.description import describe_period
from tgo_portal.reports.report import render_html

NO_REASON = "change_without_reason"
DETAILS = {"title_th": "โครงการทดสอบบำบัดน้ำเสีย", "title_en": "Test project", "owner": "Test owner"}
DETAILS |= {"location": "Test province", "project_type": "Waste", "track": "standard"}
DETAILS |= {"form": "single", "size": "small"}
CREDITING = {"start": "01/01/2021", "end": "31/12/2027", "expected_er": "28000"}
SOURCES = {"name": "Engine", "source:EG_PJ": "on", "source:EC_PJ": "on"}
WITHOUT_EC = SOURCES | {"source:EC_PJ": "", "removed:EC_PJ|": SET_ASIDE}
# The page, what is posted to it, and the old and new values that both sides must then see.
PAGES = {
    "details": ("edit", DETAILS | {"location": "Nan"}, "Test province", "Nan"),
    "estimate": ("crediting_period", CREDITING | {"expected_er": "280000"}, "28,000", "280,000"),
    "dates": ("crediting_period", CREDITING | {"end": "30/06/2027"}, "31 Dec 2027", "30 Jun 2027"),
    "renewal": (
        "renew",
        CREDITING | {"start": "01/01/2028", "end": "31/12/2034"},
        "",
        "1 Jan 2028",
    ),
    "source": ("sources", WITHOUT_EC, "Declared present", "Declared absent"),
    "method": ("sources", SOURCES | {"method:EG_PJ|": "register"}, "We have a monthly figure", ""),
    "value": ("values", {"value:EFF_EG||": "0.3", "note:EFF_EG||": "Test"}, "Default: 0.4", "0.3"),
    "activity": ("add_activity", SOURCES | {"name": "Second engine"}, "", "Second engine"),
}


@pytest.fixture
def activity(project):
    return factories.make_activity(project, name="Engine")


@pytest.fixture
def verified(filled_period, engagement, developer, verifier):
    describe_period(period=filled_period, operation="Ran", changes="None at all", user=developer)
    submission = steps.in_review(filled_period, verifier)
    steps.opine(submission, verifier)
    return submission


@pytest.fixture
def following(verified, activity):
    return steps.year(activity, 2025, EG_PJ=500_000, EC_PJ=8_000)


def post(client, activity, page, answers):
    project = activity.project
    arguments = {
        "crediting_period": [project.pk, project.crediting_periods.first().pk],
        "add_activity": [project.pk, activity.code],
        "sources": [activity.pk],
        "values": [activity.pk],
    }
    url = reverse(f"projects:{page}", args=arguments.get(page, [project.pk]))
    return client.post(
        url, {k: v for k, v in answers.items() if v} | {"conditions": activity.conditions}
    )


def warned(period, code):
    period.refresh_from_db()
    return [warning for warning in run_checks(period).warnings if warning.code == code]


def set_estimate(project, tonnes, **options):
    crediting = project.crediting_periods.get()
    crediting.expected_er = Decimal(tonnes)
    user = factories.developer_of(project)
    save_crediting_period(crediting_period=crediting, user=user, **options)


@pytest.mark.parametrize("change", PAGES)
def test_a_page_needs_a_reason_that_both_sides_then_see(
    change, verified, activity, signed_in, verifier
):
    page, answers, old, new = PAGES[change]
    before = Entry.objects.count()
    assert "this change needs a reason" in post(signed_in, activity, page, answers).text
    assert Entry.objects.count() == before

    assert (
        post(signed_in, activity, page, answers | {"reason": "A <new> permit"}).status_code == 302
    )
    timeline = reverse("verification:timeline", args=[activity.project_id])
    developers = signed_in.get(timeline).text
    signed_in.force_login(verifier)
    for text in (developers, signed_in.get(timeline).text):
        latest = text.partition("Verified version 1")[0].partition("rows timeline")[2]
        assert [words for words in (old, new, "A &lt;new&gt; permit") if words not in latest] == []
    period = factories.make_period(activity.project, date(2025, 1, 1), date(2025, 12, 31))
    assert [one.reason for one in run_checks(period).dossier.amendments] == ["A <new> permit"]
    assert warned(period, NO_REASON) == []


@pytest.mark.parametrize("change", PAGES)
def test_nothing_is_asked_before_a_period_is_verified(
    change, submitted, activity, signed_in, verifier
):
    page, answers, _old, _new = PAGES[change]
    assert post(signed_in, activity, page, answers).status_code == 302
    assert run_checks(steps.year(activity, 2025)).dossier.amendments == ()
    signed_in.force_login(verifier)
    timeline = signed_in.get(reverse("verification:timeline", args=[activity.project_id]))
    assert "field-changes" not in timeline.text


def test_a_new_contact_or_an_unchanged_form_needs_no_reason(following, activity, signed_in):
    assert post(signed_in, activity, "edit", DETAILS | {"contact": "02 000"}).status_code == 302
    assert post(signed_in, activity, "sources", SOURCES).status_code == 302
    assert run_checks(following).dossier.amendments == ()


def test_confirming_a_condition_needs_no_reason(following, activity, developer):
    Activity.objects.update(conditions=[])
    save_activity(activity=activity, user=developer, reason="")
    assert run_checks(following).dossier.amendments == ()


def test_a_change_with_no_reason_is_asked_about_at_checks(following, project, developer, at_desk):
    set_estimate(project, 30_000)
    (warning,) = warned(following, NO_REASON)
    assert "Expected ER in the PDD (tCO₂e a year): 28,000 → 30,000" in warning.message.en
    explain(period=following, explanations={warning.token: "A second engine"}, user=developer)

    submission = steps.submit(following)
    (amendment,) = Dossier.load(submission.snapshot.content.encode()).amendments
    assert (amendment.reason, amendment.may_need_revalidation) == ("A second engine", False)
    assert [(field.old.th, field.new.th) for field in amendment.fields] == [("28,000", "30,000")]
    panel = at_desk.get(submission.get_absolute_url()).text.partition('id="amendments"')[2]
    assert "A second engine" in panel.partition("</section>")[0]


def test_a_change_during_the_review_is_listed_in_the_next_period(reviewed, activity, verifier):
    set_estimate(activity.project, 30_000, reason="")
    steps.opine(reviewed, verifier)
    assert len(warned(steps.year(activity, 2025), NO_REASON)) == 1


@pytest.mark.parametrize(("positive", "listed"), [(True, 0), (False, 1)])
def test_only_a_positive_opinion_settles_a_change(following, activity, verifier, positive, listed):
    set_estimate(activity.project, 30_000, reason="Recounted")
    steps.opine(steps.in_review(following, verifier), verifier, positive=positive)
    assert len(run_checks(steps.year(activity, 2026)).dossier.amendments) == listed


def test_a_raised_estimate_does_not_silence_the_warning(following, activity):
    factories.fill(following, activity, "EG_PJ", 700_000)  # about 38,000 t, against 28,000
    set_estimate(activity.project, 280_000, reason="Hopeful")
    (warning,) = warned(following, "above_estimate")
    assert "as it was last verified, 28,000.00" in warning.message.en


def test_what_changed_from_the_pdd_is_not_inherited(following):
    assert (following.operation, following.changes) == ("Ran", "")


def test_a_text_that_was_inherited_before_the_change_is_questioned(following, project, developer):
    describe_period(period=following, operation="Ran", changes="None at all", user=developer)
    assert warned(following, "inherited_text") == []
    project.owner = "A buyer"
    update_project(project=project, user=developer, reason="Sold")
    assert len(warned(following, "inherited_text")) == 1


def test_another_way_of_monitoring_may_need_revalidation(following, activity):
    make_log(activity, "EG_PJ", "register", settings={"multiplier": "10"})
    (amendment,) = run_checks(following).dossier.amendments
    assert amendment.may_need_revalidation


def test_a_verified_logs_multiplier_is_an_amendment(activity, engagement, developer, verifier):
    log = make_log(activity, "EG_PJ", "register", settings={"multiplier": "10"})
    period = steps.year(activity, 2024, EG_PJ=500_000, EC_PJ=8_000)
    steps.opine(steps.in_review(period, verifier), verifier)
    change_settings(log=log, units={}, settings={"multiplier": "100"}, user=developer)
    (warning,) = warned(steps.year(activity, 2025), NO_REASON)
    assert "Multiplier: 10 → 100" in warning.message.en


def test_a_new_activity_is_one_change_however_it_is_then_set_up(following, project, developer):
    added = factories.make_activity(
        project, values=[SetupValue("EFF_EG", value="0.3", note="Test")]
    )
    assert len(run_checks(following).dossier.amendments) == 1
    delete_activity(activity=added, user=developer)
    assert run_checks(following).dossier.amendments == ()


def test_a_new_years_figure_is_no_amendment_but_a_verified_years_is(
    filled_period, engagement, activity, developer, verifier
):
    def save(**by_year):
        values = [SetupValue("EFF_EG", "", y[1:], v, note="Test") for y, v in by_year.items()]
        save_fixed_values(activity=activity, values=values, user=developer)

    save(y2024="0.38")
    steps.opine(steps.in_review(filled_period, verifier), verifier)
    following = steps.year(activity, 2025)
    save(y2024="0.38", y2025="0.37")
    assert run_checks(following).dossier.amendments == ()
    save(y2024="0.3", y2025="0.37")
    assert len(run_checks(following).dossier.amendments) == 1


def test_the_report_lists_them_and_does_not_say_that_there_were_none(following, project):
    set_estimate(project, 30_000, reason="A second engine")
    html = render_html(run_checks(following).dossier, "en")
    assert [text for text in ("28,000", "30,000", "A second engine") if text not in html] == []
    assert "reported none" not in html


def test_a_dossier_without_amendments_is_written_as_before(verified):
    assert "amendments" not in verified.snapshot.content
