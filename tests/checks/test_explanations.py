import re

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from tests import factories
from tests.checks.conftest import GENERATED, USED
from tests.checks.years import support
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import describe, lines
from tgo_portal.calculation.actions import freeze
from tgo_portal.checks.actions import explain
from tgo_portal.checks.service import checked_dossier, run_checks
from tgo_portal.evidence.actions.meters import save_meter
from tgo_portal.evidence.models import Meter


@pytest.fixture
def bare(period, activity):
    """Two warnings: neither series has evidence."""
    support(None, activity)
    factories.register_meters(activity)
    factories.fill(period, activity, "EG_PJ", GENERATED)
    factories.fill(period, activity, "EC_PJ", USED)
    return period


def explain_all(period, text):
    explanations = {warning.token: text for warning in run_checks(period).warnings}
    explain(period=period, explanations=explanations, user=factories.developer_of(period.project))


def explanations(period):
    return [warning.explanation for warning in checked_dossier(period).warnings]


def submit(period):
    freeze(period, run_checks(period).dossier)
    period.status = "submitted"
    period.save()


def url(period):
    return reverse("checks:period", args=[period.pk])


def as_shown(period):
    """What a browser would send if nothing were typed."""
    data = {}
    for warning in run_checks(period).warnings:
        data[f"seen-{warning.key}"] = warning.token
        data[f"text-{warning.key}"] = data[f"initial-text-{warning.key}"] = warning.explanation
    return data


def test_explaining_unblocks_and_is_logged(bare):
    assert not run_checks(bare).ready
    explain_all(bare, "Lost in the flood")
    assert run_checks(bare).ready
    (line,) = lines([Entry.objects.latest("id")])
    assert line.words == (
        "Explained the warning “Electricity used has no evidence for Jan 2024 – Dec 2024.”"
    )
    assert line.changes == [("Explanation", "", "Lost in the flood")]
    explain_all(bare, " ")
    assert len(run_checks(bare).unexplained) == 2
    assert describe(Entry.objects.latest("id")).startswith("Withdrew the explanation")


def test_an_explanation_lapses_only_if_its_own_figures_change(bare, activity):
    explain_all(bare, "Lost")
    factories.fill(bare, activity, "EC_PJ", [8013])
    assert explanations(bare) == ["Lost", ""]
    assert run_checks(bare).unexplained[0].lapsed == "Lost"


def test_mending_some_months_leaves_the_explanation_standing(bare, activity):
    explain_all(bare, "Lost")
    support(bare, activity, [("EC_PJ", "", "2024-01")])
    assert explanations(bare) == ["Lost", "Lost"]


def test_one_explanation_for_several(signed_in, bare):
    ticks = {f"tick-{warning.key}": "on" for warning in run_checks(bare).warnings}
    response = signed_in.post(url(bare), as_shown(bare) | ticks | {"shared": "On paper"})
    assert response.status_code == 302
    assert explanations(bare) == ["On paper", "On paper"]


def test_a_shared_explanation_with_no_tick_is_kept_and_refused(signed_in, bare):
    page = signed_in.post(url(bare), as_shown(bare) | {"shared": "On paper"}).text
    assert "Tick the warnings" in page
    assert "On paper" in page


def test_saving_leaves_a_colleagues_words_alone(signed_in, bare):
    stale, first = as_shown(bare), run_checks(bare).warnings[0]
    explain_all(bare, "Theirs")
    signed_in.post(url(bare), stale | {f"text-{first.key}": "Mine"})
    assert explanations(bare) == ["Mine", "Theirs"]


def test_figures_that_changed_unseen_are_not_explained(signed_in, bare, activity):
    stale, first = as_shown(bare), run_checks(bare).warnings[0]
    factories.fill(bare, activity, "EG_PJ", [480_000])
    page = signed_in.post(url(bare), stale | {f"text-{first.key}": "<b>Mine</b>"}).text
    assert "changed while you were writing" in page
    assert "&lt;b&gt;Mine&lt;/b&gt;</textarea>" in page
    assert explanations(bare) == ["", ""]


def test_a_submitted_period_shows_what_was_frozen(signed_in, bare, activity, developer):
    explain_all(bare, "Lost in the flood")
    submit(bare)
    save_meter(meter=Meter(activity=activity, parameter="EG_PJ", name="Later"), user=developer)
    page = signed_in.get(url(bare)).text
    assert page.count("Lost in the flood") == 2
    assert "Later" not in page
    with pytest.raises(ValidationError, match="has been submitted"):
        explain_all(bare, "Something else")


def test_words_sent_after_a_submission_are_handed_back(signed_in, bare):
    stale, first = as_shown(bare), run_checks(bare).warnings[0]
    submit(bare)
    page = signed_in.post(url(bare), stale | {f"text-{first.key}": "Too late"}).text
    assert "has been submitted" in page
    assert "Too late</textarea>" in page


def test_the_tab_is_the_developers_alone(client, bare, outsider):
    client.force_login(outsider)
    assert client.get(url(bare)).status_code == 404


def test_words_for_a_warning_that_has_gone_are_handed_back(signed_in, bare, activity):
    stale, first = as_shown(bare), run_checks(bare).warnings[0]
    support(bare, activity)
    page = signed_in.post(url(bare), stale | {f"text-{first.key}": "<b>Mine</b>"}).text
    assert "You had written: “&lt;b&gt;Mine&lt;/b&gt;”" in page


def test_many_warnings_about_evidence_share_one_box(signed_in, period, project):
    activity = factories.make_activity(project, sources=["EG_PJ", "HG_PJ", "EC_PJ"])
    for name, figures in {"EG_PJ": GENERATED, "HG_PJ": USED, "EC_PJ": [20_000, *USED[1:]]}.items():
        factories.fill(period, activity, name, figures)
    support(None, activity)
    factories.register_meters(activity)
    page = signed_in.get(url(period)).text
    listed, outlier = re.findall(r'name="seen-(\w+)" value="(.*?)"', page)
    assert (len(listed[1].split()), len(outlier[1].split())) == (3, 1)
    signed_in.post(url(period), {f"seen-{listed[0]}": listed[1], f"text-{listed[0]}": "Lost"})
    said = [(warning.code, warning.explanation) for warning in run_checks(period).warnings]
    assert sorted(said) == [*[("no_evidence", "Lost")] * 3, ("outlier", "")]
