import json
from decimal import Decimal
from pathlib import Path

import pytest
from django.core.exceptions import ValidationError

from methodologies import calculate
from methodologies.engine import arithmetic
from tests.factories import fill, make_activity, register_meters
from tests.verification import steps
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.calculation.weights import weights
from tgo_portal.projects.actions.activities import save_fixed_values
from tgo_portal.projects.setup import SetupValue
from tgo_portal.reports.actions.description import describe_period
from tgo_portal.verification.actions.ticks import tick
from tgo_portal.verification.changes import VersionChanges
from tgo_portal.verification.figures import StepAddress, inputs_of
from tgo_portal.verification.ranking import Ranking
from tgo_portal.verification.recalculation import TrialValue
from tgo_portal.verification.what_if import what_if

CASES = Path(__file__).parents[1] / "cases"
VALID = sorted(p.stem for p in CASES.glob("*.json") if not p.stem.endswith(("expected", "refused")))
MONITORED = [name for name in VALID if not name.startswith("forecast-")]
PER_MWH = Decimal("0.9") * 3600 * Decimal("0.0007168") / Decimal("14.36") * 28
FIVE = Decimal(5)


def close(expected):
    return pytest.approx(Decimal(expected), abs=Decimal("1e-9"))


def dossier_of(name):
    case = json.loads((CASES / f"{name}.json").read_text(encoding="utf-8"), parse_float=str)
    return Dossier.of_case(case, calculate(case))


def one_of_each_series(dossier):
    figures = (f for f in inputs_of(dossier).values() if f.is_number and f.step.value)
    return {figure.step.name: figure for figure in figures}.values()


def slope(dossier, figure, nudge):
    return (
        what_if(dossier, [TrialValue(figure, figure.step.value * (1 + nudge))], FIVE).change / nudge
    )


@pytest.mark.parametrize("name", MONITORED)
def test_the_reverse_pass_agrees_with_recalculating(name, monkeypatch):
    """Without rounding, as the ranking is; and from above where a value sits on a threshold."""
    monkeypatch.setitem(arithmetic._OPERATIONS, "round", lambda value, _places: value)
    dossier = dossier_of(name)
    tonnes_by_key, figures = weights(dossier.activities[0].result), one_of_each_series(dossier)
    assert figures
    for figure in figures:
        weight = tonnes_by_key.get(figure.step.key, Decimal(0))
        about = pytest.approx(weight, rel=Decimal("1e-6"), abs=Decimal("1e-6"))
        slopes = (slope(dossier, figure, nudge) for nudge in (Decimal("-1e-9"), Decimal("1e-9")))
        assert about in slopes, figure.step.key


def test_inputs_are_ranked_by_their_tonnes(submitted, activity):
    ranking = Ranking(submitted.dossier)
    generated, used, *values = ranking.series
    assert (generated.first.step.name, generated.tonnes) == ("EG_PJ", close(6000 * PER_MWH))
    assert used.members[0].weight == close(-8 * Decimal("0.4682"))
    assert (values[0].first.step.name, values[0].flags) == ("GWP_CH4", ["Unconfirmed"])
    assert values[-1].first.step.name == "EF_EC_PJ"


def test_what_deserves_a_look_is_flagged(project, period, engagement):
    activity = make_activity(project, values=[SetupValue("OX", value="0.05", note="Site survey")])
    fill(period, activity, "EG_PJ", [*range(500_011, 500_000, -1), 5_000_000])
    fill(period, activity, "EC_PJ", 8_000)
    steps.support(period, activity)
    register_meters(activity)
    found = inputs_of(steps.submit(period).dossier)
    assert found[steps.cell(activity)].flags == []
    assert found[steps.cell(activity, "2024-12")].flags == ["Explained warning", "No evidence"]
    assert "Default overridden" in found[StepAddress(activity.pk, "OX[]=")].flags


def test_an_input_that_only_decides_a_condition_is_still_listed():
    ranking = Ranking(dossier_of("09-07-lifetime-near"))
    assert "distance" in [s.first.step.name for s in ranking.series if s.only_decides]


def test_the_share_covered_is_by_tonnes(reviewed, activity, engagement, verifier):
    used = [steps.cell(activity, month, "EC_PJ") for month in reviewed.period.span.months]
    tick(submission=reviewed, addresses=used, user=verifier)
    readings = Ranking.of(reviewed, engagement).readings
    assert (readings.checked, readings.percent) == (12, 0)  # 45 of 27,215 tonnes
    tick(submission=reviewed, addresses=[steps.cell(activity)], user=verifier)
    tick(submission=reviewed, addresses=used, user=verifier, checked=False)
    readings = Ranking.of(reviewed, engagement).readings
    assert (readings.checked, readings.percent) == (1, 8)
    with pytest.raises(ValidationError, match="no such figure"):
        tick(submission=reviewed, addresses=[StepAddress(activity.pk, "ER@total")], user=verifier)


def test_ticks_carry_over_unless_the_figure_or_its_evidence_changed(reviewed, activity, verifier):
    months = [steps.cell(activity, f"2024-0{n}") for n in (1, 2, 3)]
    tick(submission=reviewed, addresses=months, user=verifier)
    steps.send_back(reviewed, verifier)
    fill(reviewed.period, activity, "EG_PJ", [499_000])
    steps.support(reviewed.period, activity, "2024-03")
    second = steps.in_review(reviewed.period, verifier)
    assert [tick.key for tick in second.ticks.all()] == ["EG_PJ[]=2024-02"]


def test_errors_that_are_immaterial_alone_can_be_material_together(submitted, activity):
    dossier, frozen = submitted.dossier, submitted.snapshot.sha256
    march, april = (inputs_of(dossier)[steps.cell(activity, m)] for m in ("2024-03", "2024-04"))
    one = what_if(dossier, [TrialValue(march, Decimal(300), "MWh")], FIVE)
    both = what_if(dossier, [TrialValue(f, Decimal(300_000)) for f in (march, april)], FIVE)
    assert (one.change, one.is_material) == (close(-200 * PER_MWH), False)
    assert (both.change, both.is_material) == (close(-400 * PER_MWH), True)
    assert one.threshold == close((6000 * PER_MWH - Decimal("44.9472")) / 20)
    assert what_if(dossier, [], FIVE).recalculates
    assert steps.fresh(submitted).dossier.fingerprint == frozen


def test_a_figure_that_the_methodology_refuses_is_explained(submitted, activity):
    march = inputs_of(submitted.dossier)[steps.cell(activity)]
    with pytest.raises(ValidationError, match=r"\(EG_PJ\) Mar 2024"):
        what_if(submitted.dossier, [TrialValue(march, Decimal(5), "kg")], FIVE)


def test_two_versions_differ_in_each_changed_input(reviewed, activity, developer, verifier):
    period = reviewed.period
    steps.send_back(reviewed, verifier)
    fill(period, activity, "EG_PJ", ["500000.0", 480_000])
    save_fixed_values(
        activity=activity, values=[SetupValue("OX", value="0.2", note="x")], user=developer
    )
    steps.support(period, activity)
    describe_period(period=period, operation="Ran well", changes="", user=developer)
    changes = VersionChanges(reviewed.dossier, steps.submit(period).dossier)
    assert [(c.figure.cell, c.old.value, c.new.value) for c in changes.inputs] == [
        (("EG_PJ", "", "2024-02"), "500,000", "480,000"),
        (("OX", "", ""), "0.1", "0.2"),
    ]
    assert changes.headlines[3].change == close(5980 * PER_MWH * 8 / 9 - 6000 * PER_MWH)
    texts = {change.label: change for change in changes.texts}
    assert texts["How the project ran"][1:] == ("", "Ran well")
    assert "EG_PJ Mar 2024" in texts["Evidence: invoice.pdf"].new
    assert "Monitoring period" not in texts
