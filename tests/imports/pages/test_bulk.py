"""One file for many sites, through its pages."""

from io import BytesIO

import openpyxl
import pytest
from django.core.cache import cache
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests import factories
from tests.imports.pages import steps
from tgo_portal.evidence.models import Evidence, LayoutDescription
from tgo_portal.imports import reader
from tgo_portal.imports.actions import bulk_parts
from tgo_portal.imports.bulk import splitting
from tgo_portal.imports.models import BulkImport, Draft, Import
from tgo_portal.monitoring.models import Reading

HEAD = ["month", "EG_PJ (kWh)", "EC_PJ (kWh)"]
NAMES = ["North", "South", "East"]


def figures(number, months=3):
    return [
        [
            f"2024-{m:02}",
            400_123 + 9_100 * number + 1_371 * (m * m % 7),
            8_017 + 93 * number - m * m,
        ]
        for m in range(1, months + 1)
    ]


def expected(number, months=3):
    rows = figures(number, months)
    return {(name, row[0]): row[at] for row in rows for at, name in ((1, "EG_PJ"), (2, "EC_PJ"))}


def held(site):
    return {(one.parameter, one.slot): one.value for one in site.readings.all()}


def workbook(sheets):
    book, content = openpyxl.Workbook(), BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


def usual(months=3):
    return {name: [HEAD, *figures(number, months)] for number, name in enumerate(NAMES)}


@pytest.fixture
def sites(project):
    return [factories.make_activity(project, name=name) for name in NAMES]


@pytest.fixture
def send(signed_in, period, sites):
    def send(sheets, **fields):
        data = {"file": SimpleUploadedFile("all.xlsx", workbook(sheets)), "period": period.pk}
        url = reverse("bulk:start", args=[period.project_id])
        return signed_in.post(url, data | fields, follow=True)

    return send


def confirm(page, button="share"):
    assert [one.doubt.message.en for one in page.context["questions"]] == []
    assert page.context["faults"] == []
    data = {button: page.context["plan"].digest}
    return page.client.post(page.context["draft"].get_absolute_url(), data, follow=True)


def accept(page):
    data = {"accept": page.context["summary"].digest}
    return page.client.post(page.context["bulk"].get_absolute_url(), data, follow=True)


def change(page, **data):
    url = reverse("bulk:parts", args=[page.context["bulk"].pk])
    return page.client.post(url, data, follow=True)


def lines(page):
    return {line.part.name: line for line in page.context["summary"].lines}


def statuses(page):
    return {name: line.status for name, line in lines(page).items()}


def open_part(page, name):
    return page.client.get(lines(page)[name].part.draft.get_absolute_url())


def test_one_layout_serves_every_sheet_and_the_file_is_opened_and_kept_once(
    send, sites, monkeypatch
):
    opened, open_sheets = [], reader.open_sheets
    monkeypatch.setattr(reader, "open_sheets", lambda c: opened.append(1) or open_sheets(c))
    summary = confirm(send(usual()))
    assert not Reading.objects.exists()
    accept(summary)
    assert [held(site) for site in sites] == [expected(0), expected(1), expected(2)]
    assert sites[1].readings.get(parameter="EC_PJ", slot="2024-02").source == "all.xlsx, South!C3"
    assert (len(opened), Evidence.objects.count(), LayoutDescription.objects.count()) == (1, 1, 3)
    assert not BulkImport.objects.get().content

    steps.undo(summary.client, Import.objects.get(activity=sites[1]))
    assert [held(site) for site in sites] == [expected(0), {}, expected(2)]


def test_a_blank_is_reported_missing_and_not_filled(send, sites):
    sheets = usual(12)
    sheets["South"][9][1] = None
    summary = confirm(send(sheets))
    assert lines(summary)["South"].preview.missing == (("EG_PJ", "", "2024-09"),)
    assert lines(summary)["North"].preview.missing == ()
    assert "Missing in Sep 2024" in steps.words(summary)
    accept(summary)
    assert ("EG_PJ", "2024-09") not in held(sites[1])


def test_matches_are_asked_corrected_and_remembered(send, sites):
    def named(months):
        return dict(zip(["north", "Southh", "E-7"], usual(months).values(), strict=True))

    summary = confirm(send(named(3)))
    assert statuses(summary) == {"north": "ready", "Southh": "asked", "E-7": "no_site"}
    assert summary.context["without_part"] == ["South", "East"]
    assert "Nothing was imported" in accept(summary).text
    summary = change(summary, agree=lines(summary)["Southh"].part.pk)
    accept(change(summary, assign=lines(summary)["E-7"].part.pk, site=sites[2].pk))

    next_month = send(named(4))
    assert [line.preview.new for line in lines(next_month).values()] == [2, 2, 2]
    accept(next_month)
    assert [held(site) for site in sites] == [expected(n, 4) for n in range(3)]


def test_a_site_has_one_sheet(send, sites):
    summary = confirm(send(usual()))
    summary = change(summary, assign=lines(summary)["East"].part.pk, site=sites[1].pk)
    assert statuses(summary) == {"North": "ready", "South": "asked", "East": "ready"}


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ([["month", "EG_PJ (MWh)", "EC_PJ (kWh)"], *figures(1)], "not those of the layout"),
        ([["Meter readings in MWh"], HEAD, *figures(1)], "no longer say the same"),
        ([["Shared with the neighbouring quarry"], HEAD, *figures(1)], "quarry"),
        ([HEAD, *figures(1), ["2024-04", "#REF!", 8000]], "is not a number"),
        ([HEAD, *figures(1), ["2024-04", 410_000, "-"]], "South!C5"),
        ([HEAD, *figures(0)], "very same figures as “North”"),
        ([["Closed this year"]], "not those of the layout"),
    ],
)
def test_a_sheet_with_a_trouble_of_its_own_is_never_read_silently(send, sites, rows, said):
    summary = confirm(send(usual() | {"South": rows}))
    assert statuses(summary) == {"North": "ready", "South": "look", "East": "ready"}
    assert said in lines(summary)["South"].problem
    accept(summary)
    assert not Reading.objects.exists()
    accept(change(summary, leave_out_unsettled="on"))
    assert [held(site) for site in sites] == [expected(0), {}, expected(2)]


def test_a_sheet_that_differs_is_settled_on_its_own_page(send, sites):
    turned = [["month", "EC_PJ", "EG_PJ"], *([m, used, made] for m, made, used in figures(1))]
    summary = confirm(send(usual() | {"South": turned}))
    accept(confirm(open_part(summary, "South"), "accept"))
    assert [held(site) for site in sites] == [expected(0), expected(1), expected(2)]


def test_a_title_that_differs_only_by_the_sites_name_is_not_asked_about(send):
    page = send({name: [[f"Zorbo {name}"], *rows] for name, rows in usual().items()})
    page = steps.answer(page, "keep")
    assert set(statuses(confirm(page)).values()) == {"ready"}


@pytest.mark.parametrize(("used", "status"), [(None, "ready"), (8000, "look")])
def test_a_column_that_a_site_lacks_passes_only_if_it_is_empty(send, project, used, status):
    factories.make_activity(project, name="West", sources=["EG_PJ"])
    rows = [[month, made, used] for month, made, _used in figures(3)]
    assert statuses(confirm(send(usual() | {"West": [HEAD, *rows]})))["West"] == status


def test_a_date_is_never_taken_from_another_sites_row(send):
    head = ["Site", "date", "ticket", "EG_PJ (kWh)"]
    rows = [
        ["North", "2024-01-15", "T1", 4100],
        ["North", None, "T2", 4350],
        ["South", "2024-02-15", "T3", 3900],
        ["North", None, "T4", 4020],
        ["North", "2024-03-15", "T5", 4270],
        ["North", None, "T6", 4130],
    ]
    page = send({"Data": [head, *rows]})
    assert "Data!B5" in page.context["questions"][0].doubt.message.en


def test_a_month_is_never_carried_over_another_sites_rows(send):
    rows = [
        ["Site", "month", "day", "EG_PJ (kWh)"],
        ["North", "Jan 2024", 3, 4100],
        ["North", None, 5, 4350],
        ["South", "Feb 2024", 2, 3900],
        ["North", None, 9, 4020],
        ["North", None, 14, 4270],
    ]
    assert "another site" in send({"Data": rows}).context["faults"][0].message


def test_in_a_list_with_a_row_for_each_site_an_unnamed_row_is_nobodys(send):
    rows = [[name, *figures(number)[0]] for number, name in enumerate(NAMES)]
    summary = confirm(send({"Data": [["Site", *HEAD], *rows, [None, *figures(4)[1]]]}))
    assert statuses(summary)[""] == "asked"


def test_a_sheet_of_notes_is_heeded(send):
    page = send({"Read me": [["All figures are in thousands"]]} | usual())
    assert "thousands" in page.context["questions"][0].doubt.text.en


@pytest.mark.parametrize("order", ["by site", "by month", "named once"])
def test_a_column_of_sites_parts_one_sheet(send, sites, order):
    rows = [[name, *row] for number, name in enumerate(NAMES) for row in figures(number)]
    if order == "by month":
        rows.sort(key=lambda row: row[1])
    if order == "named once":
        rows = [[row[0] if row[1] == "2024-01" else None, *row[1:]] for row in rows]
    page = send({"Data": [["Monthly readings"], ["Site", *HEAD], *rows]})
    cache.clear()
    accept(confirm(page))
    assert [held(site) for site in sites] == [expected(0), expected(1), expected(2)]
    source = sites[2].readings.get(parameter="EG_PJ", slot="2024-03").source
    assert source == "all.xlsx, Data!C11"


def test_rows_that_name_no_site_are_asked_about(send):
    rows = [[name, *row] for number, name in enumerate(NAMES) for row in figures(number)]
    rows[4][0] = None
    summary = confirm(send({"Data": [["Site", *HEAD], *rows]}))
    assert (statuses(summary)[""], lines(summary)[""].part.row_numbers) == ("asked", "6")


def test_a_column_of_codes_is_found_by_its_heading(send):
    sheets = {"Data": [["Code", *HEAD], *([n + 71, *row] for n in (0, 1) for row in figures(n))]}
    assert list(lines(send(sheets, heading="code"))) == ["71", "72"]
    assert "No column is headed “Farm”" in send(sheets, heading="Farm").text


def test_a_colleagues_edit_stops_the_whole_import(send, sites, period):
    summary = confirm(send(usual()))
    factories.fill(period, sites[2], "EG_PJ", [1])
    again = accept(summary)
    assert Reading.objects.count() == 1
    assert lines(again)["East"].preview.changed == 1


def test_a_second_click_imports_nothing_more(send):
    summary = confirm(send(usual()))
    accept(summary)
    assert "already been imported" in accept(summary).text
    assert Import.objects.count() == 3


def test_many_sheets_are_read_in_steps(send, monkeypatch):
    monkeypatch.setattr(bulk_parts, "PREVIEW_SECONDS", 0)
    assert "Sites read: 1 of 3" in confirm(send(usual())).text


def test_too_many_sheets_are_refused(send, monkeypatch):
    monkeypatch.setattr(splitting, "MOST_PARTS", 2)
    assert "The limit is 2." in send(usual()).text
    assert not BulkImport.objects.exists()


def test_a_clerk_cannot_open_the_file_or_its_parts(send, sites, client):
    summary = confirm(send(usual()))
    accept(summary)
    clerk = factories.make_clerk(sites[0])
    BulkImport.objects.update(user=clerk)  # as if its uploader had since been made a clerk
    Draft.objects.update(user=clerk)
    client.force_login(clerk)
    for one in (Evidence.objects.get(), BulkImport.objects.get(), *Draft.objects.all()):
        assert client.get(one.get_absolute_url()).status_code == 404
