"""Drawing a sample of a submission, and working through it."""

import hashlib
from datetime import date

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.urls import reverse

from tests.factories import fill, make_period
from tests.logs.building import END_OF_2024, add, make_log
from tests.verification import steps
from tests.verification.bundles import add_sites, fill_site
from tests.verification.test_sampling_method import repeat_as_documented
from tgo_portal.verification import integrity
from tgo_portal.verification.actions.samples import draw_sample
from tgo_portal.verification.actions.ticks import tick
from tgo_portal.verification.figures import StepAddress
from tgo_portal.verification.models import SampleDraw
from tgo_portal.verification.sampling.population import Population
from tgo_portal.verification.sampling.sample import Sample


def url(name, submission, *more, **query):
    return reverse(f"verification:{name}", args=[submission.pk, *more], query=query)


def draw(submission, verifier, **options):
    return draw_sample(submission=submission, user=verifier, **{"reasoning": "Why"} | options)


def addresses(sample):
    return [item.address for item in sample.items]


def test_rows_share_their_months_tonnes_and_zeros_are_flagged(
    period, activity, engagement, verifier, at_desk
):
    fill(period, activity, "EG_PJ", [100_000, 300_000, 0, *[200_000] * 9])
    log = make_log(activity, "EC_PJ", "entries", units={"amount": "MWh"}, until=END_OF_2024)
    slips = {"2024-03-02": 1, "2024-03-09": 3, "2024-03-10": 0, "2024-04-01": 8}
    rows = add(log, *({"date": day, "amount": amount} for day, amount in slips.items()))
    submission = steps.in_review(period, verifier)
    population = Population(submission)
    grams = population.grams

    one, three, nothing, eight = (StepAddress(activity.pk, f"EC_PJ[]#{row.pk}") for row in rows)
    # They are all the power that was used, so together they weigh PE, although they lower ER.
    a_twelfth = submission.totals.total["PE"] * 1_000_000 / 12
    for row, twelfths in {one: 1, three: 3, eight: 8}.items():
        assert abs(grams[row] - twelfths * a_twelfth) <= 1
    january, february, march = (steps.cell(activity, f"2024-0{n}") for n in (1, 2, 3))
    assert abs(grams[february] - 3 * grams[january]) <= 3
    assert len(grams) == 11 + 3
    assert not {nothing, march, steps.cell(activity, "2024-03", "EC_PJ")} & grams.keys()
    zero = "Zero, where more would lower ER"
    assert zero in population.flagged[steps.cell(activity, "2024-01", "EC_PJ")]
    assert zero not in population.flagged[march]

    draw(submission, verifier, size=14, flags_left_out=dict(population.flag_counts))
    sample = Sample(submission, engagement)
    assert set(addresses(sample)) == grams.keys()
    tick(submission=submission, addresses=addresses(sample), user=verifier)
    assert Sample(submission, engagement).is_sufficient
    assert "14 <small>/ 14" in at_desk.get(url("inputs", submission)).text
    page = at_desk.get(url("sample_item", submission, addresses(sample).index(three) + 1)).text
    assert "Amount 3 MWh" in page


def test_a_bill_that_spans_two_months_has_its_share_of_both(period, activity, engagement, verifier):
    fill(period, activity, "EG_PJ", 500_000)
    log = make_log(activity, "EC_PJ", "spans")
    bills = [("2024-01-01", "2024-01-10", 500), ("2024-01-11", "2024-12-31", 1500)]
    rows = add(log, *({"from": a, "to": b, "amount": amount} for a, b, amount in bills))
    grams = Population(steps.in_review(period, verifier)).grams
    short, long = (grams[StepAddress(activity.pk, f"EC_PJ[]#{row.pk}")] for row in rows)
    assert abs(long - 3 * short) <= 3


def test_the_proposed_draw_needs_no_typing_and_has_every_flagged_input(
    reviewed, engagement, at_desk
):
    proposed = at_desk.get(url("sample", reviewed)).context["form"].initial
    assert at_desk.post(url("sample", reviewed), proposed).url == url("sample_item", reviewed, 1)
    sample = Sample(reviewed, engagement)
    [made] = SampleDraw.objects.all()
    assert (made.size, made.seed, made.method) == (10, proposed["seed"], "systematic-mus-1")
    assert (sample.drawn, sample.done) == (10, 0)
    readings = [one for one in sample.results() if one.figure.is_reading]
    assert len(readings) == 24  # none has evidence
    assert at_desk.get(url("sample_item", reviewed, sample.total + 1)).status_code == 404


def test_a_changed_draw_needs_its_own_reasoning(reviewed, at_desk):
    proposed = at_desk.get(url("sample", reviewed)).context["form"].initial
    assert "Say why here" in at_desk.post(url("sample", reviewed), proposed | {"flags": []}).text
    response = at_desk.post(url("sample", reviewed), proposed | {"flags": [], "reasoning": "Many"})
    assert response.url == url("sample_item", reviewed, 1)
    made = SampleDraw.objects.get()
    assert "No evidence" in made.flags_left_out
    assert len(made.items) == 10
    extension = at_desk.get(url("sample", reviewed, draw=1)).context["form"].initial
    assert extension["flags"] == []
    at_desk.post(url("sample", reviewed), extension | {"extends": "yes", "reasoning": "Wider"})
    assert SampleDraw.objects.last().flags_left_out == made.flags_left_out


def test_every_draw_stays_and_can_be_repeated_from_its_list(
    reviewed, engagement, verifier, at_desk
):
    unflagged = {"flags_left_out": dict(Population(reviewed).flag_counts)}
    first = draw(reviewed, verifier, size=4, seed="a", **unflagged)
    more = draw(reviewed, verifier, size=3, seed="b", extends=True, **unflagged)
    sample = Sample(reviewed, engagement)
    assert len(set(addresses(sample))) == 7
    assert (first.population_count, more.population_count) == (24, 20)
    tick(submission=reviewed, addresses=addresses(sample), user=verifier)
    finished = Sample(reviewed, engagement)
    assert (finished.is_finished, finished.is_sufficient) == (True, False)

    again = draw(reviewed, verifier, size=4, seed="a", **unflagged)
    assert again.items == first.items
    assert Sample(reviewed, engagement).draws == [again]
    assert at_desk.get(url("sample", reviewed)).text.count(">Replaced<") == 2
    for made in (first, more, again):
        listed = b"".join(at_desk.get(url("sample", reviewed, list=made.pk)))
        assert hashlib.sha256(listed).hexdigest() == made.population_sha256
        assert repeat_as_documented(listed, made.size, made.seed) == set(map(str, addresses(made)))
    assert list(integrity.faults()) == []


def test_a_draw_is_refused_with_its_cause(reviewed, verifier, developer):
    refused = {
        "Latin letters": {"seed": "เมล็ด"},
        "from 1 to 1,000": {"size": 0},
        "1,000": {"size": 1001},
        "required": {"reasoning": " "},
        "no sample to extend": {"extends": True},
    }
    for cause, options in refused.items():
        with pytest.raises(ValidationError, match=cause):
            draw(reviewed, verifier, **options)
    with pytest.raises(PermissionDenied):
        draw(reviewed, developer)
    assert draw(reviewed, verifier, seed="twice") == draw(reviewed, verifier, seed="twice")
    with pytest.raises(ValidationError, match="add nothing"):
        draw(reviewed, verifier, extends=True)
    steps.send_back(reviewed, verifier)
    with pytest.raises(ValidationError, match="nothing was done"):
        draw(reviewed, verifier)
    assert SampleDraw.objects.count() == 1


def test_the_next_version_of_a_bundle_keeps_the_sample_and_adds_what_changed(
    project, engagement, verifier, at_desk
):
    period = make_period(project, end=date(2024, 2, 29))
    sites = add_sites(period, 6)
    first = steps.in_review(period, verifier)
    flags = dict(Population(first).flag_counts)
    old = draw(first, verifier, size=3, seed="bundle", flags_left_out=flags)
    assert len({item.activity_id for item in old.items}) == 3
    tick(submission=first, addresses=addresses(old), user=verifier)
    steps.send_back(first, verifier)
    changed = next(one for one in sites if one.pk not in {i.activity_id for i in old.items})
    fill_site(period, changed, 2345)
    second = steps.in_review(period, verifier)
    assert not Sample(second, engagement)
    assert at_desk.get(url("sample", second)).context["form"].initial["size"] == 0

    draw(second, verifier, size=0, extends=True, flags_left_out=flags)
    sample = Sample(second, engagement)
    added = [steps.cell(changed, month) for month in ("2024-01", "2024-02")]
    assert addresses(sample) == [*addresses(old), *added]
    assert "Changed since the last version" in sample.items[-1].flags
    assert (sample.done, sample.next_number()) == (3, 4)
    assert [one.record.submission for one in sample.results([1, 2, 3])] == [first] * 3
    assert Sample(first, engagement).draws == [old]


def test_working_through_skips_what_is_done_and_comes_round(reviewed, verifier, at_desk):
    flags = dict(Population(reviewed).flag_counts)
    items = addresses(draw(reviewed, verifier, size=3, flags_left_out=flags))

    def agree(number, address):
        said = {"result": "agrees", "address": str(address)}
        return at_desk.post(url("sample_item", reviewed, number), said).url

    assert agree(1, items[1]) == url("sample", reviewed)  # as after another member's new draw
    assert not reviewed.ticks.exists()
    assert agree(2, items[1]) == url("sample_item", reviewed, 3)
    assert agree(3, items[2]) == url("sample_item", reviewed, 1)
    assert "The sample is finished." in at_desk.get(agree(1, items[0])).text
