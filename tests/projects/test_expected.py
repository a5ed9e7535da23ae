"""The PDD's estimate: one yearly figure or a yearly table, and a period's share of it."""

from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from methodologies.engine.period import Period
from tests import factories
from tgo_portal.audit.fields import RowCache
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import field_changes
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.calculation.service import dossier_for
from tgo_portal.projects.actions.projects import save_crediting_period
from tgo_portal.projects.expected import ExpectedReduction, ExpectedYear
from tgo_portal.projects.terms import last_day

DATES = {"start": "01/07/2022", "end": "30/06/2025"}
YEARS = {"year_1": "1,000", "year_2": "3,660", "year_3": "7,300"}


def page_of(project):
    return reverse(
        "projects:crediting_period", args=[project.pk, project.crediting_periods.get().pk]
    )


def test_any_twelve_months_get_the_yearly_figure_and_their_parts_add_up():
    expected = ExpectedReduction(Decimal(1800))
    for start in (date(2023, 1, 1) + timedelta(days) for days in range(731)):
        span = Period(start, last_day(start, 1))
        assert expected.within(span) == 1800, start
        assert round(sum(expected.in_year(span, year) for year in span.years), 20) == 1800


def test_days_beyond_whole_years_are_shares_of_their_calendar_years():
    span = Period(date(2022, 12, 1), date(2024, 1, 10))
    tonnes = ExpectedReduction(Decimal(365 * 366)).within(span)
    assert tonnes == 365 * 366 + 31 * 366 + 10 * 365


def test_a_yearly_table_is_shared_by_days_and_goes_into_the_dossier(signed_in, project, activity):
    assert signed_in.post(page_of(project), DATES | YEARS).status_code == 302
    assert project.crediting_periods.get().expected_er == Decimal("3986.67")
    dossier = dossier_for(factories.make_period(project))
    assert dossier.front.expected == 182 * 10 + 184 * 20
    assert Dossier.load(dossier.content).front == dossier.front
    saved = field_changes(
        Entry.objects.filter(code="crediting_period.saved").latest("number"), RowCache()
    )
    assert ("", "3,660.00") in [(field.old, field.new) for field in saved]

    signed_in.post(page_of(project), DATES | {"expected_er": "500"})
    assert project.crediting_periods.get().expected == ExpectedReduction(Decimal(500))


@pytest.mark.parametrize(
    ("answers", "words"),
    [
        ({"year_2": ""}, "Give the figure for 1 Jul 2023 – 30 Jun 2024 too."),
        ({"year_4": "5"}, "ends before this year"),
        ({"expected_er": "5000"}, "average 3,986.67"),
        ({"year_1": "lots"}, "is not a number"),
        ({"end": "30/06/2021"}, "The end is before the start."),
    ],
)
def test_a_table_that_does_not_fit_is_refused(signed_in, project, answers, words):
    assert words in signed_in.post(page_of(project), DATES | YEARS | answers).text
    assert project.crediting_periods.get().expected_by_year == []


def test_a_table_by_calendar_year_is_shown_by_crediting_year_and_kept(signed_in, developer):
    project = factories.make_project(developer, start=date(2022, 7, 1), end=date(2023, 12, 31))
    crediting = project.crediting_periods.get()
    rows = (
        ExpectedYear(Period(date(2022, 7, 1), date(2022, 12, 31)), Decimal(184)),
        ExpectedYear(Period(date(2023, 1, 1), date(2023, 12, 31)), Decimal(730)),
    )
    crediting.set_expected_by_year(rows[:1])
    with pytest.raises(ValidationError, match="cover the crediting period"):
        save_crediting_period(crediting_period=crediting, user=developer)
    crediting.set_expected_by_year(rows)
    save_crediting_period(crediting_period=crediting, user=developer)

    form = signed_in.get(page_of(project)).context["form"]
    shown = {field.name: field.value() or "" for field in form}
    assert (shown["year_1"], shown["year_2"]) == ("546", "368")
    assert signed_in.post(page_of(project), shown).status_code == 302
    assert project.crediting_periods.get().expected.by_year == rows
