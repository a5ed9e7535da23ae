"""From a total to a ticket: the rows of a submitted log, with their ticks and findings."""

import html
import re
from decimal import Decimal
from types import SimpleNamespace

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils import translation

from tests.factories import fill
from tests.logs.building import END_OF_2024, add, correct, make_log
from tests.verification import steps
from tgo_portal.evidence.actions.attachments import add_evidence
from tgo_portal.logs.actions.evidence import attach_to_log
from tgo_portal.verification.access import step_url
from tgo_portal.verification.actions.ticks import tick
from tgo_portal.verification.figures import StepAddress, figure_at
from tgo_portal.verification.ranking import Ranking
from tgo_portal.verification.recalculation import TrialValue
from tgo_portal.verification.what_if import what_if

HTMX = {"HX-Request": "true"}


@pytest.fixture
def site(period, activity, developer, engagement, verifier):
    """Three slips in March, of which the first has its photo, and one in April."""
    fill(period, activity, "EG_PJ", 500_000)
    log = make_log(activity, "EC_PJ", "entries", units={"amount": "MWh"}, until=END_OF_2024)
    days = {"2024-03-02": "1.5", "2024-03-09": "2", "2024-03-16": "4", "2024-04-01": "8"}
    slips = ({"date": d, "amount": a, "ref": f"S-{n}"} for n, (d, a) in enumerate(days.items(), 1))
    rows = add(log, *slips)
    photo = add_evidence(project=period.project, content=steps.PDF, name="slip.pdf", user=developer)
    attach_to_log(log=log, row=rows[0], evidence=photo, user=developer)
    return SimpleNamespace(
        log=log,
        rows=rows,
        photo=photo,
        submission=steps.in_review(period, verifier),
        addresses=[StepAddress(activity.pk, f"EC_PJ[]#{row.pk}") for row in rows],
        march=steps.cell(activity, "2024-03", "EC_PJ"),
        april=steps.cell(activity, "2024-04", "EC_PJ"),
    )


@pytest.fixture
def reviewer(client, verifier):
    client.force_login(verifier)
    return client


def words(response):
    assert response.status_code == 200
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


def page(client, submission, name):
    return words(client.get(reverse(f"verification:{name}", args=[submission.pk])))


def ticked(submission):
    return {StepAddress(*pair) for pair in submission.ticks.values_list("activity_id", "key")}


def resubmit(site, verifier):
    return steps.in_review(site.submission.period, verifier)


def test_a_month_opens_to_its_rows_and_a_row_to_its_evidence(site, reviewer):
    month = reviewer.get(step_url(site.submission.pk, *site.march))
    assert "∑ 3 rows = 7,500 kWh" in words(month)
    assert "Rows with an attached or imported file: 1 of 3" in words(month)
    assert "S-4" not in words(month)
    row_url = step_url(site.submission.pk, *site.addresses[0])
    assert row_url in month.text
    row = reviewer.get(row_url)
    assert "= 1.5 × 1,000 = 1,500 kWh" in words(row)
    assert reverse("verification:evidence", args=[site.submission.pk, site.photo.pk]) in row.text
    assert "No evidence" in words(reviewer.get(step_url(site.submission.pk, *site.addresses[1])))


def test_an_unknown_row_is_not_found_and_cannot_be_ticked(site, reviewer, verifier):
    address = site.march._replace(key="EC_PJ[]#0")
    assert reviewer.get(step_url(site.submission.pk, *address)).status_code == 404
    with pytest.raises(ValidationError):
        tick(submission=site.submission, addresses=[address], user=verifier)


def test_ticking_a_row_leads_to_the_next_unticked_and_then_to_the_month(site, reviewer, engagement):
    url, (first, second, third, _april) = (
        reverse("verification:ticks", args=[site.submission.pk]),
        site.addresses,
    )
    box = reviewer.post(url, {"check": str(second)}, headers=HTMX)
    assert 'aria-checked="true"' in box.text
    assert reviewer.post(url, {"check": str(first)}).url == step_url(site.submission.pk, *third)
    assert reviewer.post(url, {"check": str(third)}).url == step_url(
        site.submission.pk, *site.march
    )
    reviewer.post(url, {"clear": str(second)}, headers=HTMX)
    assert ticked(site.submission) == {first, third}
    assert "Rows checked 2 / 3" in page(reviewer, site.submission, "inputs")
    assert Ranking.of(site.submission, engagement).readings.checked == 0


def test_the_developer_sees_the_rows_and_not_the_ticks(site, signed_in, verifier):
    tick(submission=site.submission, addresses=site.addresses, user=verifier)
    for address in (site.march, site.addresses[0]):
        response = signed_in.get(step_url(site.submission.pk, *address))
        assert "S-1" in words(response)
        assert "Checked" not in words(response)
        assert "aria-checked" not in response.text


def test_a_month_is_flagged_by_the_evidence_of_its_rows(site):
    def flags(address):
        return figure_at(site.submission.dossier, address).flags

    with translation.override("en"):
        assert "Rows without evidence" in flags(site.march)
        assert "No evidence" not in flags(site.march)
        assert "No evidence" in flags(site.april)


def test_a_finding_on_a_row_shows_on_its_month_and_follows_the_row(site, reviewer, verifier):
    finding = steps.find(site.submission, verifier, about=site.addresses[1])
    assert finding.about_en.endswith("Row of 9 Mar 2024 (S-2): Amount 2 MWh")
    listed = f"CAR-1 {finding.text}"  # the next step names it on every page
    assert listed in words(reviewer.get(step_url(site.submission.pk, *site.march)))
    assert listed not in words(reviewer.get(step_url(site.submission.pk, *site.april)))
    steps.send_back(site.submission, verifier)
    correct(site.rows[1], amount="2.2")
    second = resubmit(site, verifier)
    assert "Submission 2 Amount 2.2 MWh" in words(reviewer.get(finding.get_absolute_url()))
    steps.send_back(second, verifier)
    add(site.log, void=[site.rows[1].pk])
    resubmit(site, verifier)
    assert "The row is no longer counted." in words(reviewer.get(finding.get_absolute_url()))


def test_ticks_carry_over_only_where_nothing_changed(site, verifier, developer):
    first, second, third, fourth = site.addresses
    everything = [*site.addresses, site.march, site.april]
    tick(submission=site.submission, addresses=everything, user=verifier)
    steps.send_back(site.submission, verifier)
    correct(site.rows[1], date="2024-03-10")  # March's total stays the same
    attach_to_log(log=site.log, row=site.rows[2], evidence=site.photo, user=developer)
    assert ticked(resubmit(site, verifier)) == set(everything) - {second, third, site.march}
    assert {first, fourth} <= ticked(site.submission)


def test_changes_list_the_rows_changed_voided_and_added(site, reviewer, verifier):
    steps.send_back(site.submission, verifier)
    correct(site.rows[0], amount="1.6")
    correct(site.rows[3], amount="8.00")
    add(site.log, {"date": "2024-05-05", "amount": "3", "ref": "S-5"}, void=[site.rows[2].pk])
    said = page(reviewer, resubmit(site, verifier), "changes")
    assert "Changed 1 Voided 1 Added 1" in said
    assert "Amount 1.5 MWh Submission 2 2 Mar 2024 · S-1 · Amount 1.6 MWh" in said
    assert "(S-3) Voided" in said
    assert "(S-5) Added" in said


def test_a_change_after_submission_leaves_the_version_and_is_announced(site, reviewer):
    correct(site.rows[0], amount="9", reason="The slip was misread")
    assert "= 1,500 kWh" in words(reviewer.get(step_url(site.submission.pk, *site.addresses[0])))
    for name in ("submission", "decision"):
        assert "The slip was misread" in page(reviewer, site.submission, name)


def test_what_if_and_the_ranking_take_a_derived_reading(site, engagement):
    dossier = site.submission.dossier
    trial = TrialValue(figure_at(dossier, site.march), Decimal("17.5"), "MWh")
    effect = what_if(dossier, [trial], Decimal(5))
    assert (effect.recalculates, round(effect.change, 9)) == (True, Decimal("-4.682"))  # 10 MWh
    weight = Ranking.of(site.submission, engagement).inputs[site.march].weight
    assert weight == Decimal("-7.5") * Decimal("0.4682")
