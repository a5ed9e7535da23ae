"""A second project over the same days is flagged, and nobody learns what they may not see."""

import hashlib
from datetime import date
from types import SimpleNamespace

import pytest
from django.urls import reverse

from methodologies.engine.cells import Cell
from tests import factories
from tests.factors import builders
from tests.verification import steps
from tgo_portal.accounts.models import Role
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.evidence.actions.attachments import add_evidence, attach
from tgo_portal.evidence.actions.documents import add_document
from tgo_portal.evidence.actions.meters import save_meter
from tgo_portal.evidence.models import Meter
from tgo_portal.evidence.uploads import store_file
from tgo_portal.factors.actions.drafts import save_draft
from tgo_portal.projects.setup import SetupValue
from tgo_portal.verification import integrity
from tgo_portal.verification.actions.double_claims import index_after_migrating
from tgo_portal.verification.actions.submissions import withdraw
from tgo_portal.verification.double_claims.flags import flagged_pairs, for_verifier
from tgo_portal.verification.models import ClaimKey, ClaimMatch

RUN = [512_340, 498_115, 505_872, 489_903, 520_448, 501_267] * 2
ALIKE = {
    "The same registration number": ({"registration": "T-VER 0417"}, {"registration": "tver-๔๑๗"}),
    "Coordinates close by": (
        {"coordinates": "13.7599, 100.5001"},
        {"coordinates": "13°45'40\"N 100°29'58\"E"},
    ),
    "The same meter serial": ({"serial": "PEA 471193"}, {"serial": "pea-๔๗๑๑๙๓"}),
    "The same evidence file": ({"file": "bill.pdf"}, {"file": "renamed.pdf"}),
    "The same run of readings": ({"generated": RUN}, {"generated": [500_000] * 8 + RUN[8:]}),
}
EVERYTHING = {name: fact for first, _second in ALIKE.values() for name, fact in first.items()}


def site(
    title,
    *,
    year=2024,
    generated=500_000,
    used=8_000,
    serial="",
    file="",
    verifier=None,
    values=(),
    **details,
):
    """Make a project of a new organisation, with its own verifier and a period ready to submit."""
    user, verifier = factories.make_user(), verifier or factories.make_user(Role.VERIFIER)
    project = factories.make_project(user, title_en=title, **details)
    activity = factories.make_activity(project, name=f"Engine of {title}", values=values)
    period = steps.year(activity, year, EG_PJ=generated, EC_PJ=used)
    steps.engage(project, verifier)
    if serial:
        save_meter(
            meter=Meter(activity=activity, parameter="EG_PJ", name="M", serial=serial), user=user
        )
    if file:
        steps.support(period, activity, f"{year}-03", name=file)
    return SimpleNamespace(user=user, verifier=verifier, activity=activity, period=period)


def submitted(title, **facts):
    made = site(title, **facts)
    return submit(made)


def submit(made):
    made.submission = steps.submit(made.period)
    return made


def kinds(made):
    flags = for_verifier(made.submission, made.verifier)
    return [likeness.kind for flag in flags for likeness in flag.likenesses]


def alarms(user):
    return [words for words in steps.told(user) if "double claim" in words]


@pytest.mark.parametrize("kind", ALIKE)
def test_both_verifiers_and_the_admins_are_told(kind, admin):
    first, second = submitted("Alpha", **ALIKE[kind][0]), submitted("Beta", **ALIKE[kind][1])
    assert (kinds(first), kinds(second)) == ([kind], [kind])
    told = [
        len(alarms(user))
        for user in (first.verifier, second.verifier, admin, first.user, second.user)
    ]
    assert told == [1, 1, 1, 0, 0]


def test_each_sees_only_what_is_theirs_to_see(client, admin):
    first = submitted("Alpha", **EVERYTHING | {"file": "alphas-bill.pdf"})
    second = submitted("Beta", **EVERYTHING)
    secrets = ["Alpha", "alphas-bill", first.period.project.organisation.name + "<"]
    secrets.append(f'"{first.submission.get_absolute_url()}')
    client.force_login(second.verifier)
    pages = [
        reverse(f"verification:{n}", args=[second.submission.pk])
        for n in ("submission", "decision")
    ]
    for url in [*pages, reverse("verification:queue"), reverse("notifications:inbox")]:
        text = client.get(url).text
        assert "Possible double claim" in text
        assert [secret for secret in secrets if secret in text] == []

    client.force_login(second.user)
    for url in (pages[0], reverse("verification:timeline", args=[second.period.project_id])):
        assert "double claim" not in client.get(url).text

    client.force_login(admin)
    text = client.get(reverse("verification:double_claims")).text
    assert [words for words in ("Alpha", "Beta", *ALIKE) if text.count(words) != 1] == []
    assert [data for data in ("471193", "bill.pdf", "13.7599", "512,340") if data in text] == []


def test_a_body_that_verifies_both_is_led_to_the_other(verifier):
    first, second = (submitted(name, serial="PEA 471193", verifier=verifier) for name in "AB")
    assert [flag.other for flag in for_verifier(second.submission, verifier)] == [first.submission]


def test_other_days_are_no_double_claim(db):
    submitted("Alpha", year=2023, **EVERYTHING)
    assert kinds(submitted("Beta", **EVERYTHING)) == []


def test_a_meter_that_moved_between_sites_is_no_double_claim(db):
    first, second = site("Alpha", serial="PEA 471193"), site("Beta", serial="PEA 471193")
    first.activity.meters.update(removed_on=date(2024, 5, 31))
    second.activity.meters.update(installed_on=date(2024, 6, 1))
    assert kinds(submit(first)) == kinds(submit(second)) == []


def test_innocent_likenesses_are_not_flagged(db):
    facts = {"registration": "pending", "coordinates": "13, 100", "serial": "N/A", "used": 0}
    submitted("Alpha", **facts)
    assert kinds(submitted("Beta", **facts)) == []


def test_tgos_announcement_is_not_flagged(admin):
    file = store_file(content=steps.PDF, name="announcement.pdf")
    save_draft(factor=builders.value("grid", "0.45", 2030), user=admin, file=file)
    submitted("Alpha", file="tgo.pdf")
    assert kinds(submitted("Beta", file="tgo.pdf")) == []


def test_a_document_behind_a_fixed_value_is_not_flagged(db):
    for title in ("Alpha", "Beta"):
        made = site(title, values=[SetupValue("OX", value="0.05", note="IPCC")])
        paper = add_evidence(
            project=made.period.project, content=steps.PDF, name="ipcc.pdf", user=made.user
        )
        attach(
            evidence=paper, activity=made.activity, period=None, cells=[Cell("OX")], user=made.user
        )
        assert hashlib.sha256(steps.PDF).hexdigest() in submit(made).submission.snapshot.content
    assert kinds(made) == []


def test_the_same_pdd_is_flagged(db):
    for title in ("Alpha", "Beta"):
        made = site(title)
        project = made.period.project
        pdd = add_evidence(project=project, content=steps.PDF, name="pdd.pdf", user=made.user)
        add_document(evidence=pdd, kind="pdd", user=made.user)
        submit(made)
    assert kinds(made) == ["The same evidence file"]


@pytest.mark.parametrize(
    ("generated", "found"), [(500_000, []), (RUN, ["The same run of readings"])]
)
def test_two_methodologies_may_share_a_site_and_its_bills_but_not_what_earns(db, generated, found):
    user, verifier = factories.make_user(), factories.make_user(Role.VERIFIER)
    coordinates, bills = "13.7599, 100.5001", [figure - 480_000 for figure in RUN]
    project = factories.make_project(user, coordinates=coordinates)
    farm = factories.make_activity(
        project,
        "T-VER-METH-WM-08",
        sources=["EG_PJ", "EC_PJ", ("N_p", "sow")],
        options={"baseline": "electricity", "herd_average": "period_days"},
        values=[SetupValue("EF_Grid_CM", value="0.5", note="Made up")],
    )
    period = steps.year(farm, 2024, EG_PJ=RUN, EC_PJ=bills)
    factories.fill(period, farm, "N_p", 9_000, "sow")
    factories.fill(period, farm, "nd", 28)
    factories.fill(period, farm, "N_da", 28, "sow")
    factories.fill(period, farm, "MS_P", 1)
    steps.engage(project, verifier)
    steps.submit(period)
    assert (
        kinds(submitted("Beta", coordinates=coordinates, used=bills, generated=generated)) == found
    )


def test_a_projects_own_versions_do_not_match_and_are_told_of_once(admin):
    first, second = submitted("Alpha", **EVERYTHING), submitted("Beta", **EVERYTHING)
    withdraw(submission=second.submission, user=second.user)
    assert (kinds(first), list(flagged_pairs())) == ([], [])
    submit(second)
    assert list(flagged_pairs()) == [(second.submission.pk, first.submission.pk)]
    assert len(for_verifier(first.submission, first.verifier)) == len(alarms(admin)) == 1


def test_a_rejected_period_claims_nothing(db):
    first = site("Alpha", **EVERYTHING)
    steps.opine(steps.in_review(first.period, first.verifier), first.verifier, positive=False)
    assert kinds(submitted("Beta", **EVERYTHING)) == []


def test_what_an_earlier_release_submitted_is_indexed_by_the_upgrade(db):
    first, second = submitted("Alpha", **EVERYTHING), submitted("Beta", **EVERYTHING)
    ClaimKey.objects.all().delete()
    index_after_migrating(using="default")
    assert kinds(first) == kinds(second) == list(ALIKE)
    assert list(integrity.faults()) == []


def test_no_other_dossier_is_opened(db, monkeypatch):
    first, second = submitted("Alpha", **EVERYTHING), site("Beta", **EVERYTHING)
    opened, load = [], Dossier.load
    monkeypatch.setattr(
        Dossier, "load", lambda content, **o: opened.append(content) or load(content, **o)
    )
    assert kinds(submit(second))
    assert first.submission.snapshot.content.encode() not in opened


@pytest.mark.parametrize("model", [ClaimKey, ClaimMatch])
def test_tampering_with_the_index_is_found(db, model):
    submitted("Alpha", **EVERYTHING)
    submitted("Beta", **EVERYTHING)
    model.objects.earliest("pk").delete()
    assert any("index of claims" in fault for fault in integrity.faults())
