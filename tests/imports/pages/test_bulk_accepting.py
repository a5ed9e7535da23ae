"""Importing the sites of an accepted file, a few at a time."""

from datetime import date

import pytest
from django.urls import reverse

from tests import factories
from tests.imports.pages import steps, test_bulk
from tests.imports.pages.test_bulk import (
    accept,
    change,
    confirm,
    expected,
    held,
    lines,
    open_part,
    statuses,
    usual,
)
from tests.verification import steps as verification
from tgo_portal.evidence.models import Evidence
from tgo_portal.imports.actions import bulk_accepting, imports
from tgo_portal.imports.models import BulkImport, Import
from tgo_portal.logs.models import LogRow

send, sites = test_bulk.send, test_bulk.sites
ALL = [expected(0), expected(1), expected(2)]


@pytest.fixture
def begun(send, monkeypatch):
    """The progress page, with North imported and the two others waiting."""
    monkeypatch.setattr(bulk_accepting, "IMPORT_SECONDS", 0)
    return accept(confirm(send(usual())))


def post(page, route):
    return page.client.post(reverse(route, args=[page.context["bulk"].pk]), follow=True)


def reload(page):
    return page.client.get(page.context["bulk"].get_absolute_url())


def finish(page):
    for _ in range(3):
        if "HX-Redirect" in post(page, "bulk:proceed").headers:
            break
    return reload(page)


def tickets(first=100):
    return {
        name: [
            ["date", "Ticket no.", "EG_PJ (kWh)"],
            ["2024-01-10", f"{name[0]}1", amount * 1000],
            ["2024-01-31", f"{name[0]}2", 42_000],
            ["2024-12-31", f"{name[0]}3", 151_000],
        ]
        for name, amount in {"North": first, "South": 230, "East": 340}.items()
    }


def test_the_import_goes_on_after_a_reload(begun, sites):
    assert "Sites imported: 1 of 3" in reload(begun).text
    assert [held(site) for site in sites] == [expected(0), {}, {}]
    assert "Sites imported: 2 of 3" in post(begun, "bulk:proceed").text
    assert "Sites: 3." in finish(begun).text
    assert [held(site) for site in sites] == ALL


def test_two_tabs_never_import_a_site_twice(begun, monkeypatch):
    open_draft = bulk_accepting.open_draft

    def overtaken(draft):
        file = open_draft(draft)
        monkeypatch.setattr(bulk_accepting, "open_draft", open_draft)
        bulk_accepting.import_waiting(bulk=BulkImport.objects.get())
        return file

    monkeypatch.setattr(bulk_accepting, "open_draft", overtaken)
    assert "Not imported" not in finish(begun).text
    assert (Import.objects.count(), Evidence.objects.count()) == (3, 1)


def test_a_site_that_changed_meanwhile_is_named_and_can_be_accepted_again(begun, sites, period):
    assert "is being imported" in change(begun, leave_out_unsettled="on").text
    factories.fill(period, sites[1], "EG_PJ", [1])
    summary = finish(begun)
    assert [held(site) for site in sites] == [ALL[0], {("EG_PJ", "2024-01"): 1}, ALL[2]]
    assert "Sites imported: 2. Not imported: 1." in steps.words(summary)
    assert "changed after you saw the summary" in summary.text
    assert next(iter(statuses(summary).items())) == ("South", "ready")
    assert summary.context["summary"].totals["new"] == 5
    taken = change(summary, assign=lines(summary)["South"].part.pk, site=sites[0].pk)
    assert "its site cannot be changed" in taken.text
    assert "Sites: 3." in accept(summary).text
    assert ([held(site) for site in sites], Import.objects.count()) == (ALL, 3)


def test_a_site_deleted_meanwhile_is_named(begun, sites):
    sites[1].delete()
    assert "Its site has been deleted." in finish(begun).text
    assert held(sites[2]) == ALL[2]


def test_a_failure_leaves_its_site_untouched_and_waiting(begun, sites, monkeypatch):
    def save_layout(**_arguments):
        raise OSError("The disk is full")

    with monkeypatch.context() as broken:
        broken.setattr(imports, "save_layout", save_layout)
        with pytest.raises(OSError, match="disk"):
            post(begun, "bulk:proceed")
    assert [held(site) for site in sites] == [expected(0), {}, {}]
    finish(begun)
    assert [held(site) for site in sites] == ALL


def test_discarding_the_rest_keeps_what_is_imported(begun, sites):
    assert "Sites imported: 1. Not imported: 2." in steps.words(post(begun, "bulk:discard"))
    finish(begun)
    assert [held(site) for site in sites] == [expected(0), {}, {}]


def test_a_layout_saved_for_one_site_does_not_change_how_the_next_is_read(send, sites):
    sheets = usual()
    sheets["South"][0] = ["month", "EG_PJ (kWh)", "EC_PJ"]
    sheets["East"].insert(0, ["Shared with the neighbouring quarry"])
    summary = confirm(send(sheets), "accept")
    confirm(open_part(summary, "South"), "accept")
    summary = confirm(steps.answer(open_part(summary, "East"), "keep"), "accept")
    accept(summary)
    assert [held(site) for site in sites] == ALL


def test_tickets_go_into_each_sites_log(send, sites):
    accept(confirm(send(tickets())))
    assert [held(site)["EG_PJ", "2024-01"] for site in sites] == [142_000, 272_000, 382_000]
    row = LogRow.objects.get(ref="S2")
    assert (row.log.activity, row.source) == (sites[1], "all.xlsx, South!C3")
    assert (LogRow.objects.count(), row.source_file) == (9, Evidence.objects.get())


def test_a_ticket_that_a_submitted_period_counted_needs_a_reason(
    send, sites, project, period, verifier
):
    accept(confirm(send(tickets())))
    for site in sites:
        factories.fill(period, site, "EC_PJ", 10)
    verification.engage(project, verifier)
    verification.submit(period)
    later = factories.make_period(project, date(2025, 1, 1), date(2025, 12, 31))
    page = open_part(send(tickets(first=150), period=later.pk), "North")
    refused = accept(confirm(steps.post(page, "log_options", corrects_rows="true"), "accept"))
    assert 'name="reason"' in refused.text
    assert LogRow.objects.get(ref="N1").numbers == {"amount": "100000"}
    data = {"accept": refused.context["summary"].digest, "reason": "It was misread."}
    refused.client.post(refused.context["bulk"].get_absolute_url(), data)
    assert LogRow.objects.get(ref="N1").numbers == {"amount": "150000"}
