from concurrent.futures import ThreadPoolExecutor
from datetime import date
from decimal import Decimal
from threading import Barrier

import pytest
from django.core.exceptions import ValidationError
from django.db import DatabaseError, connection, transaction

from tests.factories import fill, make_activity, make_period, make_project, make_user
from tests.factors.builders import draft, release, starter, timeline
from tgo_portal.accounts.models import Role
from tgo_portal.audit.models import Entry
from tgo_portal.calculation.service import dossier_for
from tgo_portal.factor_pages.actions import publish
from tgo_portal.factors.actions.drafts import discard_draft, save_draft
from tgo_portal.factors.actions.publishing import confirm_factors
from tgo_portal.factors.models import Factor
from tgo_portal.factors.publication_plans import plan_for

STARTER_GWP = [("..2020-12-31", "25"), ("2021-01-01..", "28")]


def logged():
    return list(Entry.objects.filter(chain="factors").order_by("number"))


def test_a_draft_changes_nothing_until_it_is_published(admin):
    draft(admin, "gwp_ch4", "27", starts=date(2025, 1, 1))
    assert timeline("gwp_ch4") == STARTER_GWP


def test_a_new_value_closes_an_open_ended_one_without_editing_it(admin):
    old = starter("gwp_ch4", "28")
    new = release(admin, "gwp_ch4", "27", starts=date(2025, 1, 1), reason="A new report")
    assert timeline("gwp_ch4")[1:] == [("2021-01-01..2024-12-31", "28"), ("2025-01-01..", "27")]
    old.refresh_from_db()
    assert (old.status, old.ends, old.superseded_by) == ("superseded", None, new)
    copy = old.copies.get()
    assert (copy.source, copy.announced_on, copy.confirmed) == (old.source, old.announced_on, False)
    entries = logged()
    assert [entry.code for entry in entries] == [
        f"factor.{verb}" for verb in ("drafted", "published", "superseded", "kept")
    ]
    assert {entry.user for entry in entries} == {admin}
    assert entries[1].data["changes"]["value"] == ["28", "27"]
    assert entries[3].data["changes"]["ends"] == [None, "2024-12-31"]


@pytest.mark.parametrize(
    ("starts", "overlaps"), [(date(2024, 12, 31), True), (date(2025, 1, 1), False)]
)
def test_one_shared_day_is_an_overlap(admin, starts, overlaps):
    fields = {"item": "fuel_oil", "unit": "MJ/L"}
    release(admin, "ncv", "39", ends=date(2024, 12, 31), **fields)
    assert bool(plan_for(draft(admin, "ncv", "40", starts=starts, **fields)).superseded) is overlaps


def test_a_fuels_value_per_kilogram_leaves_its_value_per_litre(admin):
    release(admin, "ncv", "48", item="lpg", unit="GJ/t", reason="A new edition")
    assert timeline("ncv", "lpg") == [("..", "26.62"), ("..", "48")]


def test_superseding_needs_a_reason(admin):
    with pytest.raises(ValidationError, match="Give the reason"):
        release(admin, "grid", "0.47", 2022, reason=" ")
    assert timeline("grid")[-1][1] == "0.4682"


def test_a_correction_can_move_a_value_to_its_right_year(admin):
    wrong = release(admin, "grid", "0.46", 2025)
    release(admin, "grid", "0.46", 2023, corrects=wrong, reason="The year was mistyped")
    assert timeline("grid")[2:] == [("2023-01-01..2023-12-31", "0.46")]


def test_an_unusual_value_needs_explicit_confirmation(admin):
    with pytest.raises(ValidationError, match="accept_unusual"):
        release(admin, "grid", "0.4999", 2023)
    assert len(timeline("grid")) == 2
    assert release(admin, "grid", "0.4999", 2023, accept_unusual=True).unusual
    assert logged()[-1].data["changes"]["unusual"] == [None, True]


@pytest.mark.parametrize("meanwhile", ["published", "edited"])
def test_a_preview_that_is_out_of_date_is_refused(admin, meanwhile):
    drafted = draft(admin, "grid", "0.46", 2024)
    seen = plan_for(drafted).fingerprint
    if meanwhile == "published":
        release(admin, "grid", "0.47", 2023)
    else:
        edited = Factor.objects.get(pk=drafted.pk)
        edited.value = Decimal("0.45")
        save_draft(factor=edited, user=admin)
    with pytest.raises(ValidationError, match="after your preview"):
        publish(draft=drafted, seen=seen, user=admin)
    assert Factor.objects.get(pk=drafted.pk).status == "draft"


def test_a_published_value_is_no_longer_a_draft_to_anyone(admin):
    drafted = draft(admin, "grid", "0.46", 2023)
    seen = plan_for(drafted).fingerprint
    publish(draft=drafted, seen=seen, user=admin)
    for action, arguments in (
        (publish, {"draft": drafted, "seen": seen}),
        (save_draft, {"factor": drafted}),
        (discard_draft, {"draft": drafted}),
    ):
        with pytest.raises(ValidationError, match="no longer a draft"):
            action(user=admin, **arguments)


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("same_draft", [False, True])
def test_of_two_admins_publishing_at_once_one_is_refused(admin, same_draft):
    other, first = make_user(Role.ADMIN), draft(admin, "grid", "0.46", 2023)
    second = first if same_draft else draft(other, "grid", "0.45", 2023)
    together = Barrier(2)

    def attempt(user, drafted):
        try:
            seen = plan_for(drafted).fingerprint
            together.wait(timeout=30)
            return publish(draft=drafted, seen=seen, user=user, reason="In case it overlaps")
        except ValidationError:
            return None
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        [winner] = filter(None, pool.map(attempt, (admin, other), (first, second)))
    assert timeline("grid")[2:] == [("2023-01-01..2023-12-31", str(winner.value))]
    assert [entry.code for entry in logged()].count("factor.published") == 1


def test_confirming_clears_the_notice_and_changes_no_figure(admin, filled_period):
    before = dossier_for(filled_period).totals
    used = [starter("grid", "0.4682"), starter("gwp_ch4", "28")]
    confirm_factors(factors=used, checked_against="A test notice, page 2", user=admin)
    dossier = dossier_for(filled_period)
    [activity] = dossier.activities
    assert dossier.totals == before
    assert [notice.code for notice in activity.result.notices] == ["factor_fallback"]
    cited = {row["source"]["th"] for row in activity.case["values"] if "ref" in row}
    assert cited == {"A test notice, page 2"}
    assert [(e.code, e.data["changes"]["confirmed"]) for e in logged()] == [
        ("factor.confirmed", [False, True])
    ] * 2
    with pytest.raises(ValidationError, match="just been confirmed"):
        confirm_factors(factors=used, checked_against="Another", user=admin)


def test_only_the_projects_that_use_a_value_are_told(admin, developer, outsider, filled_period):
    unwired = make_project(outsider)
    fill(make_period(unwired), make_activity(unwired, sources=["EG_PJ"]), "EG_PJ", 1000)
    release(admin, "grid", "0.48", 2020)
    assert not developer.notifications.exists()
    release(admin, "grid", "0.46", 2024)
    told = developer.notifications.get()
    assert told.url == filled_period.get_absolute_url()
    assert "(2024) was published: 0.46 tCO₂/MWh" in told.message_en
    assert "(2567)" in told.message_th
    assert not outsider.notifications.exists()


@pytest.mark.parametrize(
    "sql",
    [
        "DELETE FROM factors_factor",
        "UPDATE factors_factor SET value = '1'",
        "UPDATE factors_factor SET ends = '2030-01-01' WHERE ends IS NULL",
        "UPDATE factors_factor SET status = 'draft'",
        "UPDATE factors_factor SET status = 'published'",
        "UPDATE factors_factor SET confirmed = false",
    ],
)
def test_the_database_refuses_to_alter_a_published_value(admin, sql):
    release(admin, "grid", "0.47", 2022, confirmed=True, reason="Mistyped")
    refused = pytest.raises(DatabaseError, match="append-only")
    with refused, transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(sql)
