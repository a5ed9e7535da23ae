"""Every edit's entry shows each field's old and new value."""

import re
from datetime import date
from decimal import Decimal
from pathlib import Path
from types import SimpleNamespace

import pytest
from django.utils import translation

from methodologies.engine.cells import Cell, SeriesKey
from tests import factories
from tests.factors import builders
from tests.logs import building
from tests.verification import steps
from tgo_portal.accounts.models import Role
from tgo_portal.audit import actions as audit
from tgo_portal.audit import wording
from tgo_portal.audit.models import Entry
from tgo_portal.checks.actions import explain
from tgo_portal.checks.service import run_checks
from tgo_portal.clerks.actions.assignments import assign_sites
from tgo_portal.editions.actions.moves import move_activities
from tgo_portal.evidence.actions.attachments import add_evidence
from tgo_portal.evidence.actions.meters import save_calibration, save_meter
from tgo_portal.evidence.models import Calibration, Meter
from tgo_portal.factors.actions.drafts import save_draft
from tgo_portal.forecasts.actions.narratives import save_narratives
from tgo_portal.forecasts.actions.quantities import save_quantities
from tgo_portal.forecasts.quantities import YearlyQuantity
from tgo_portal.grid.actions.notes import save_note
from tgo_portal.logs.actions.evidence import attach_to_log
from tgo_portal.logs.actions.logs import change_settings, declare_complete
from tgo_portal.monitoring.actions.estimates import save_estimates
from tgo_portal.monitoring.actions.periods import move_period
from tgo_portal.monitoring.actions.practices import state_practices
from tgo_portal.monitoring.activity_periods import ActivityPeriod
from tgo_portal.monitoring.practices import PracticeWords
from tgo_portal.organisations.actions.members import set_owner
from tgo_portal.projects.actions.activities import delete_activity, save_activity, save_fixed_values
from tgo_portal.projects.actions.projects import save_crediting_period, update_project
from tgo_portal.projects.setup import SetupValue
from tgo_portal.report_content.actions.pictures import save_pictures
from tgo_portal.report_content.models import Picture
from tgo_portal.reports.actions.description import describe_period
from tgo_portal.verification.actions.bodies import save_profile
from tgo_portal.verification.actions.engagements import set_materiality
from tgo_portal.verification.actions.findings import set_due_date
from tgo_portal.verification.actions.submissions import certify

# These add or remove a whole thing, or are a step in a flow. Any other code needs an `Edit`.
NOT_EDITS = {
    "working_paper": "filed",
    "token": "created revoked",
    "organisation": "created",
    "invitation": "withdrawn",
    "member": "invited joined removed left",
    "factors": "imported",
    "factor_approval": "asked given refused",
    "factor_request": "made answered",
    "project": "archived unarchived removed deleted",
    "activity": "removed move_undone",
    "forecast": "registered",
    "form_template": "uploaded removed",
    "period": "opened emptied removed",
    "evidence": "added removed attached detached is_export is_transcription",
    "document": "added removed",
    "meter": "removed",
    "meter_error": "applied withdrawn",
    "calibration": "removed",
    "import": "accepted undone rows_accepted rows_undone",
    "log": "rows_added rows_voided attached detached",
    "log_row": "voided restored attached detached",
    "engagement": "invited cancelled accepted declined team_named declared started ended",
    "submission": "made withdrawn in_review returned verified rejected drifted matches log_changed "
    "opinion_withdrawn signed_copy",
    "finding": "raised replied closed reopened withdrawn",
}
EDITS = {}


def shows(code, *expected):
    """Register an edit, with the label, old and new of each field that its entry must show."""

    def register(edit):
        EDITS[code] = edit, list(expected)
        return edit

    return register


def changed(row, **fields):
    vars(row).update(fields)
    return row


@shows(
    "project.changed", ("Location", "Test province", "Nan"), ("Size", "Small-scale", "Large-scale")
)
def _details(w):
    update_project(project=changed(w.project, location="Nan", size="large"), user=w.user)


@shows(
    "crediting_period.saved",
    ("Crediting period ends", "31 Dec 2027", "30 Jun 2027"),
    ("Expected ER in the PDD (tCO₂e a year)", "28,000", "280,000"),
)
def _crediting(w):
    crediting = changed(w.period.crediting_period, end=date(2027, 6, 30), expected_er=280_000)
    save_crediting_period(crediting_period=crediting, user=w.user)


@shows(
    "activity.changed",
    ("Site", "", "North cell"),
    ("Electricity used (EC_PJ)", "Declared present", "Declared absent"),
)
def _setup(w):
    activity = changed(w.activity, site="North cell", sources=[["EG_PJ", ""]])
    save_activity(activity=activity, user=w.user)


@shows("activity.moved", ("First day", "", "1 Jan 2025"))
def _moved(w):
    edition, day = w.activity.methodology, date(2025, 1, 1)
    move_activities(activities=[w.activity], edition=edition, first_day=day, user=w.user)


@shows("item.renamed", ("Name: Electricity used (EC_PJ)", "mill", "pump"))
def _renamed(w):
    activity = factories.make_activity(w.project, sources=["EG_PJ", ("EC_PJ", "mill")])
    factories.fill(w.period, activity, "EC_PJ", [5], item="mill")
    renamed = {activity.setup.declared_series["EC_PJ", "mill"]: "pump"}
    activity.sources = [["EG_PJ", ""], ["EC_PJ", "pump"]]
    save_activity(activity=activity, renamed=renamed, user=w.user)


@shows(
    "fixed_value.changed",
    ("Efficiency of the generator (EFF_EG)", "0.38", "0.35"),
    ("Source: Efficiency of the generator (EFF_EG)", "Nameplate", "Test report"),
)
def _fixed_value(w):
    for value, note in [("0.38", "Nameplate"), ("0.35", "Test report")]:
        values = [SetupValue("EFF_EG", value=value, note=note)]
        save_fixed_values(activity=w.activity, values=values, user=w.user)


@shows("forecast.quantity_changed", ("Electricity used (EC_PJ)", "", "1,200 kWh, +5% a year"))
def _forecast_quantity(w):
    quantities = {SeriesKey("EC_PJ"): YearlyQuantity(Decimal("1.2"), "MWh", Decimal(5))}
    on = {"activity": w.activity, "crediting_period": w.period.crediting_period}
    save_quantities(quantities=quantities, user=w.user, **on)


@shows("practice.stated", ("Source", "Bills", "The PEA's bills"))
def _practice(w):
    for source in ("Bills", "The PEA's bills"):
        on = {"period": w.period, "code": w.activity.code, "activity": None, "user": w.user}
        state_practices(practices={"EC_PJ": PracticeWords(source)}, **on)


@shows("forecast.described", ("Project boundary", "", "The whole site"))
def _narrative(w):
    texts = {"boundary": "The whole site"}
    save_narratives(crediting_period=w.period.crediting_period, texts=texts, user=w.user)


@shows("period.moved", ("Last day", "31 Dec 2024", "31 Jan 2025"))
def _dates(w):
    move_period(period=w.period, start=w.period.start, end=date(2025, 1, 31), user=w.user)


@shows(
    "period.described",
    ("How the project ran", "Well", "Badly"),
    ("Monitoring team", "Well", "Badly"),
)
def _described(w):
    for text in ("Well", "Badly"):
        describe_period(period=w.period, operation=text, team=[{"role": text}], user=w.user)


LOGOS = ("Logo", f"(SHA-256 {'a' * 16})", f"(SHA-256 {'b' * 16})")


@shows("period.pictures_changed", LOGOS)
def _pictures(w, owner=None):
    for letter in "ab":
        logo = Picture(kind="logo", sha256=letter * 64, extension="png", width=9, height=9)
        save_pictures(owner=owner or w.period, add=[logo], user=w.user)


@shows("project.pictures_changed", LOGOS)
def _design_pictures(w):
    _pictures(w, w.project)


@shows("reading.changed", ("Electricity used (EC_PJ) · Jan 2024", "8,000 kWh", "8,100 kWh"))
def _reading(w):
    factories.fill(w.period, w.activity, "EC_PJ", [8100])


@shows("note.changed", ("Electricity used (EC_PJ) · Jan 2024", "Read late", "Read early"))
def _note(w):
    place, cell = ActivityPeriod(w.period, w.activity), Cell("EC_PJ", "", "2024-01")
    for text in ("Read late", "Read early"):
        save_note(activity_period=place, cell=cell, text=text, user=w.user)


@shows(
    "estimate.changed",
    ("Electricity used (EC_PJ) · Jan 2024", "Measured", "3 days · Another method · From hours run"),
)
def _estimate(w):
    details = {"method": "other", "days": 3, "note": "From hours run"}
    changes = {Cell("EC_PJ", "", "2024-01"): details}
    save_estimates(period=w.period, activity=w.activity, changes=changes, user=w.user)


@shows("warning.explained", ("Explanation", "Lost", "Flooded"))
def _explained(w, texts=("Lost", "Flooded")):
    token = run_checks(w.period).warnings[0].token
    for text in texts:
        explain(period=w.period, explanations={token: text}, user=w.user)


@shows("warning.unexplained", ("Explanation", "Lost", ""))
def _unexplained(w):
    _explained(w, ("Lost", ""))


@shows("evidence.described", ("Description", "March", "April"))
def _evidence(w):
    for text in ("March", "April"):
        add_evidence(
            project=w.project, content=steps.PDF, name="a.pdf", user=w.user, description=text
        )


def meter_of(w):
    meter = Meter(activity=w.activity, parameter="EC_PJ", name="Gate", serial="A1")
    return save_meter(meter=meter, user=w.user)


@shows(
    "meter.changed",
    ("Serial number", "A1", "B2"),
    (
        "What it measures",
        "Electricity used (EC_PJ)",
        "Net electricity generated from the methane (EG_PJ)",
    ),
)
def _meter(w):
    save_meter(meter=changed(meter_of(w), serial="B2", parameter="EG_PJ"), user=w.user)


@shows(
    "calibration.changed", ("Valid until", "1 Jan 2025", "1 Jan 2026"), ("Certificate", "", "a.pdf")
)
def _calibration(w):
    days = {"calibrated_on": date(2024, 1, 1), "valid_until": date(2025, 1, 1)}
    row = save_calibration(calibration=Calibration(meter=meter_of(w), **days), user=w.user)
    row.certificate = add_evidence(project=w.project, content=steps.PDF, name="a.pdf", user=w.user)
    save_calibration(calibration=changed(row, valid_until=date(2026, 1, 1)), user=w.user)


def log_of(w, method, **options):
    return building.make_log(factories.make_activity(w.project), "EC_PJ", method, **options)


@shows("log.settings_changed", ("Multiplier", "10", "1,000"))
def _settings(w):
    log = log_of(w, "register", settings={"multiplier": "10"})
    change_settings(log=log, units={}, settings={"multiplier": "1000"}, user=w.user)


@shows("log.declared_complete", ("Complete up to", "31 Jan 2024", "29 Feb 2024"))
def _complete(w):
    log = log_of(w, "entries", until=date(2024, 1, 31))
    declare_complete(log=log, until=date(2024, 2, 29), user=w.user)


@shows("log_row.corrected", ("Date", "5 Jan 2024", "6 Jan 2024"))
def _row(w):
    (row,) = building.add(log_of(w, "entries"), {"date": "2024-01-05", "amount": "1200"})
    building.correct(row, date="2024-01-06")


@shows("member.made_owner", ("Organisation owner", "No", "Yes"))
def _made_owner(w):
    member = factories.make_user(organisation=w.project.organisation)
    set_owner(membership=member.memberships.get(), is_owner=True, user=w.user)


@shows("log_row.confirmed", ("Amount", "900", "990"))
def _row_confirmed(w):
    activity = factories.make_activity(w.project, name="Logged")
    log = building.make_log(activity, "EG_PJ", "entries")
    photo = add_evidence(project=w.project, content=b"900", name="photo.txt", user=w.user)
    [row] = building.add(log, {"date": "2024-03-05", "amount": "900"}, evidence=[photo])
    attach_to_log(log=log, row=building.correct(row, amount="990"), evidence=photo, user=w.user)


@shows("member.no_longer_owner", ("Organisation owner", "Yes", "No"))
def _no_longer_owner(w):
    member = factories.make_user(organisation=w.project.organisation, is_owner=True)
    set_owner(membership=member.memberships.get(), is_owner=False, user=w.user)


@shows("clerk.sites_changed", ("Sites", "East", "East, West"))
def _clerks_sites(w):
    east, west = (factories.make_activity(w.project, name=name) for name in ("East", "West"))
    membership = factories.make_clerk(east).memberships.get()
    assign_sites(membership=membership, sites=[east, west], user=w.user)


@shows("factor.draft_changed", ("Value", "0.45", "0.46"))
def _factor(w):
    admin = factories.make_user(Role.ADMIN)
    draft = builders.draft(admin, "grid", "0.45", 2030)
    save_draft(factor=changed(draft, value=Decimal("0.46")), user=admin)


@shows("body.profile_changed", ("Accredited by", "", "NAC"), ("Independent review", "Yes", "No"))
def _body(w):
    owner = factories.make_user(Role.VERIFIER, is_owner=True)
    body = factories.organisation_of(owner)
    save_profile(body=body, accreditor="NAC", requires_review=False, user=owner)


@shows("engagement.materiality", ("Materiality threshold, in per cent of ER", "5", "2.5"))
def _materiality(w):
    steps.engage(w.project, w.verifier)
    set_materiality(project=w.project, materiality=Decimal("2.5"), user=w.verifier)


@shows("finding.due_date", ("Reply due by", "1 Mar 2199", "2 Apr 2199"))
def _due_date(w):
    steps.engage(w.project, w.verifier)
    finding = steps.find(steps.in_review(w.period, w.verifier), w.verifier)
    for day in (date(2199, 3, 1), date(2199, 4, 2)):
        set_due_date(finding=finding, due_on=day, user=w.verifier)


@shows("submission.certified", ("Credits issued (tCO₂e)", "27,000", "2,700"))
def _certificate(w):
    steps.engage(w.project, w.verifier)
    submission = steps.in_review(w.period, w.verifier)
    steps.opine(submission, w.verifier)
    facts = {"reference": "TGO-1", "certified_on": date(2025, 3, 1), "user": w.user}
    for tonnes in (27_000, 2_700):
        certify(submission=submission, tonnes=tonnes, **facts)


def shown(entry, language="en"):
    with translation.override(language):
        return wording.lines([entry])[0].changes


@pytest.mark.parametrize("code", EDITS)
def test_an_edit_shows_old_and_new(code, filled_period, activity, developer, verifier):
    edit, expected = EDITS[code]
    about = {"project": activity.project, "activity": activity, "period": filled_period}
    edit(SimpleNamespace(**about, user=developer, verifier=verifier))
    entry = Entry.objects.filter(code=code).latest("pk")
    assert shown(entry) == expected
    assert [bool(re.search("[ก-๙]", c.label)) for c in shown(entry, "th")] == [True] * len(expected)


def test_a_code_either_shows_its_fields_or_is_declared_to_be_no_edit():
    plain = {c for c, words in wording.registered().items() if not isinstance(words, wording.Edit)}
    assert plain == {f"{thing}.{verb}" for thing in NOT_EDITS for verb in NOT_EDITS[thing].split()}


def test_each_code_in_an_action_has_a_wording():
    root = Path(wording.__file__).parent.parent
    sources = [*root.glob("*/actions.py"), *root.glob("*/actions/*.py"), *root.glob("*/audit_*.py")]
    codes = {c for path in sources for c in re.findall(r'"([a-z_]+\.[a-z_]+)"', path.read_text())}
    assert len(codes) > 50
    assert codes - wording.registered().keys() == set()


def test_a_removed_activitys_edits_are_still_in_words(activity, developer):
    save_activity(activity=changed(activity, sources=[["EG_PJ", ""]]), user=developer)
    delete_activity(activity=activity, user=developer)
    assert shown(Entry.objects.get(code="activity.changed")) == [
        ("Electricity used (EC_PJ)", "Declared present", "Declared absent")
    ]


def test_an_entry_of_the_first_release_does_not_invent_the_old_note(activity, developer):
    data = {"parameter": "EFF_EG", "item": "", "slot": "", "old": "0.4", "new": "0.4", "note": "A"}
    subject = f"activity:{activity.pk}"
    entry = audit.record("c", developer, "fixed_value.changed", subject, activity="a", **data)
    assert [change[1:] for change in shown(entry)] == [("Not recorded", "A")]
