from datetime import date, timedelta
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from methodologies.engine.period import Period
from methodologies.tools.common import GWP_CH4
from tests.factors.builders import draft, release, value
from tgo_portal.factors.publication_plans import PublicationPlan, plan_for
from tgo_portal.factors.published import PublishedFactors, case_values

DAYS = [date(2024, 12, 27) + timedelta(n) for n in range(10)]


@st.composite
def series(draw, first_value):
    """Values that do not overlap, with gaps between them, and sometimes open ends."""
    cuts = sorted(draw(st.sets(st.sampled_from(DAYS[1:-1]), max_size=4)))
    spans = zip([None, *cuts], [*(cut - timedelta(1) for cut in cuts), None], strict=True)
    return [
        value("gwp_ch4", first_value + n, pk=first_value + n, starts=starts, ends=ends)
        for n, (starts, ends) in enumerate(spans)
        if draw(st.booleans())
    ]


@settings(derandomize=True, deadline=None, max_examples=200)
@given(series(10), series(20))
def test_each_day_has_its_new_value_or_keeps_its_old_one(old, new):
    after = PublicationPlan(PublishedFactors(old), new).after.factors
    assert not any(one.overlaps(other) for one, other in combinations(after, 2))
    for day in DAYS:
        wanted = [f.value for f in (*new, *old) if f.applies_on(day)][:1]
        assert [f.value for f in after if f.applies_on(day)] == wanted


@pytest.mark.parametrize(
    ("changes", "start", "end", "expected"),
    [
        ("2025-01-01", "2024-12-31", "2024-12-31", {None: "28"}),
        ("2025-01-01", "2025-01-01", "2025-01-01", {None: "27"}),
        ("2025-01-01", "2024-12-31", "2025-01-01", {2024: "28", 2025: "27"}),
        ("2025-01-01", "2020-12-31", "2021-01-01", {2020: "25", 2021: "28"}),
        ("2025-01-02", "2025-01-01", "2025-12-31", {None: "28"}),
        ("2025-07-01", "2025-06-30", "2026-06-29", {2025: "28", 2026: "27"}),
        ("2025-07-01", "2025-07-01", "2026-06-30", {None: "27"}),
    ],
)
def test_a_year_takes_the_value_of_its_first_day_in_the_period(
    admin, changes, start, end, expected
):
    release(admin, "gwp_ch4", "27", starts=date.fromisoformat(changes), reason="A new report")
    period = Period(date.fromisoformat(start), date.fromisoformat(end))
    rows = case_values(GWP_CH4, PublishedFactors.now().of("gwp_ch4"), period)
    assert {row.get("year"): row["value"] for row in rows} == expected


def test_only_a_gap_that_the_change_opens_is_reported(admin):
    [gap] = plan_for(draft(admin, "grid", "0.46", 2025)).gaps
    assert (gap.starts, gap.ends) == (date(2023, 1, 1), date(2024, 12, 31))
    assert plan_for(draft(admin, "grid", "0.46", 2023)).gaps == []
    release(admin, "grid", "0.46", 2025)
    assert plan_for(draft(admin, "grid", "0.46", 2024)).gaps == []
