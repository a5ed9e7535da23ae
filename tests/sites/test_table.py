"""Adding and changing sites from a table."""

import io
from urllib.parse import urlencode

import openpyxl
import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.http import QueryDict
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from methodologies import catalogue
from tests import factories
from tests.verification import steps
from tgo_portal.audit.models import Entry
from tgo_portal.projects.actions.activities import save_fixed_values
from tgo_portal.projects.setup import SetupValue
from tgo_portal.sites.table.forms import TableForm

from .farms import GRID, make_farm, plan_of, preview, save, values_of


@pytest.fixture
def first(project):
    return make_farm(project, "First", site="Nan")


def test_a_list_of_names_sets_each_up_like_the_first(signed_in, project, first):
    assert save(signed_in, first, "ฟาร์มลุงมี, ราชบุรี\n\nSecond; east\r\nfirst").status_code == 302
    _first, *added = project.activities.all()
    assert [site.name for site in added] == ["ฟาร์มลุงมี, ราชบุรี", "Second; east"]
    for site in added:
        assert (site.sources, site.options, site.site) == (first.sources, first.options, "")
        assert site.is_eligible
        assert site.setup.values == (GRID,)
    assert Entry.objects.filter(code="activity.added").count() == 3


def test_conditions_are_confirmed_only_with_the_tick(signed_in, project, first):
    save(signed_in, first, "Second", confirmed="")
    assert project.activities.get(name="Second").conditions == []


def test_columns_give_what_differs_in_either_language(signed_in, project, first):
    table = (
        "รายชื่อฟาร์ม\n"
        "ลำดับ\tชื่อฟาร์ม\tที่ตั้ง\tพิกัด\tHas: Average head count (N_p)\t"
        "Has: Fossil fuel used (FC_PJ)\tW_i[sow] (t)\tEF_Grid_CM ปี 2568\n"
        "1\tSecond\tแพร่\t18.1, 100.1\tsow; fattening\tDiesel\t0.19\t๐.๔๘"
    )
    assert plan_of(signed_in, first, table, note="PDD").unread == ["ลำดับ"]
    save(signed_in, first, table, note="PDD")
    site = project.activities.get(name="Second")
    assert site.location == "แพร่ · 18.1, 100.1"
    assert sorted(site.sources) == [
        ["EC_PJ", ""],
        ["FC_PJ", "diesel"],
        ["N_p", "fattening"],
        ["N_p", "sow"],
    ]
    assert site.fuel_units == {"diesel": "L"}
    expected = {"W_i|sow|": "190", "EF_Grid_CM||2024": "0.5", "EF_Grid_CM||2025": "0.48"}
    assert values_of(project, "Second") == expected


def test_the_preview_tells_new_changed_and_unchanged_and_saves_nothing(signed_in, project, first):
    make_farm(project, "Second", site="Tak")
    plan = plan_of(signed_in, first, "Name,Site\nFirst,Loei\nSecond,\nThird,Yala")
    assert [(row.state, row.changes) for row in plan.rows] == [
        ("changed", [("Site", "Nan", "Loei")]),
        ("unchanged", []),
        ("new", [("Site", "", "Yala")]),
    ]
    assert list(project.activities.values_list("site", flat=True)) == ["Nan", "Tak"]


@pytest.mark.parametrize(
    ("heading", "typed", "words"),
    [
        ("The baseline is worked out from", "guesses", "is not one of"),
        ("Has: Average head count (N_p)", "goats", "is not one of"),
        ("Has: Average head count (N_p)", "Yes", "Name each one"),
        ("EF_Grid_CM", "1,5", "1,5"),
        ("EF_Grid_CM", "0.4", "Give the source"),
        ("EF_Grid_CM 1999", "0.4", "1999 is not in a crediting period"),
        ("W_i sow", "180", "does not ask for this"),
        ("MCF", "80", "80"),
        ("Site", "x" * 301, "at most 300"),
    ],
)
def test_a_fault_is_on_its_cell_and_stops_the_whole_table(
    signed_in, project, first, heading, typed, words
):
    table = f"Name\t{heading}\nGood\t\nBad\t{typed}"
    page = save(signed_in, first, table)
    (row,) = page.context["form"].plan.faulty
    assert (row.number, row.faults[0].heading, row.faults[0].typed) == (3, heading, typed)
    assert words in row.faults[0].message
    assert table in page.text
    assert project.activities.count() == 1


def test_a_name_spaced_otherwise_adds_no_second_site(signed_in, first):
    save(signed_in, first, "ฟาร์มหนองบัว 2\nบ่อ 1 1")
    rows = plan_of(signed_in, first, "ฟาร์ม หนองบัว2\nบ่อ 11").rows
    assert [row.state for row in rows] == ["unchanged", "new"]


def test_names_that_clash_or_are_absent_are_faults(signed_in, first, activity):
    table = f"Name\tSite\nFarm 1\nfarm  ๑\n\tNan\n{activity.name}"
    assert [row.faults[0].message for row in plan_of(signed_in, first, table).faulty] == [
        "Row 2 has the same name.",
        "This row has no name.",
        "This site has another methodology. Give it a table of its own.",
    ]


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("A\tNan\nB\tTak", "Start with a row of headings"),
        ("Name\tSite\tLocation\nA\tNan\tTak", "mean the same"),
        ("Name", "no sites under its headings"),
        ("\n".join(map(str, range(501))), "at most 500 sites"),
        ("x" * 500_001, "at most 500,000 characters"),
    ],
    ids=range(5),
)
def test_a_table_that_cannot_be_read_says_why(signed_in, first, table, words):
    assert words in preview(signed_in, first, table).text


def test_readings_are_never_left_behind(signed_in, first, period):
    factories.fill(period, first, "EC_PJ", [900])
    (row,) = plan_of(signed_in, first, "Name\tHas: Electricity used (EC_PJ)\nFirst\tNo").faulty
    assert "leave behind" in row.faults[0].message


def test_only_what_was_previewed_is_saved(signed_in, project, first):
    token = plan_of(signed_in, first, "Second").token
    make_farm(project, "second", values=())
    assert "out of date" in preview(signed_in, first, "Second\nThird", save=token).text
    assert project.activities.count() == 2


def test_a_site_added_after_verification_needs_a_reason(
    signed_in, filled_period, activity, verifier
):
    steps.engage(activity.project, verifier)
    steps.opine(steps.in_review(filled_period, verifier), verifier)
    assert "needs a reason" in save(signed_in, activity, "Second\nThird").text
    assert activity.project.activities.count() == 1
    save(signed_in, activity, "Second\nThird", reason="Joined in 2025")
    assert Entry.objects.filter(code="activity.added", data__reason="Joined in 2025").count() == 2


def test_opening_balances_and_surveys_are_not_copied(signed_in, project):
    own = [
        SetupValue("W_before", slot="2022", value="40"),
        SetupValue("R_FWC", slot="2024", value="5"),
    ]
    values = [*own, SetupValue("DD_BL", value="30")]
    model = factories.make_activity(project, "T-VER-S-METH-09-09", sources=["FSC"], values=values)
    save(signed_in, model, "Second")
    assert not {"W_before||2022", "R_FWC||2024"} & values_of(project, "Second").keys()


def downloaded(client, site):
    url = reverse("sites:download", args=[site.project_id], query={"model": site.pk})
    return openpyxl.load_workbook(io.BytesIO(client.get(url).getvalue()))


def uploaded(client, site, book):
    book.save(content := io.BytesIO())
    return preview(client, site, "", upload=SimpleUploadedFile("s.xlsx", content.getvalue()))


def test_the_download_comes_back_unchanged_until_it_is_edited(signed_in, settings, project, first):
    long_note = SetupValue("W_i", "fattening", value="62", note="Weighed,\n" + "ก" * 900)
    make_farm(project, '=1+1 "B"', values=[GRID, long_note])
    signed_in.cookies[settings.LANGUAGE_COOKIE_NAME] = "th"
    book = downloaded(signed_in, first)
    assert book.active["A3"].data_type == "s"
    signed_in.cookies[settings.LANGUAGE_COOKIE_NAME] = "en"
    plan = uploaded(signed_in, first, book).context["form"].plan
    assert (plan.counts, plan.unread) == ({"unchanged": 2}, [])

    next(cell for cell in book.active[2] if cell.value == "0.5").value = 0.45
    save(signed_in, first, uploaded(signed_in, first, book).context["form"]["table"].value())
    assert project.activities.first().setup.values == (GRID._replace(value="0.45"),)


@pytest.mark.parametrize("code", sorted({one.code for one in catalogue.editions()}))
def test_every_heading_that_the_download_lists_is_read(signed_in, project, code):
    site = factories.make_activity(project, code, sources=())
    headings = [
        row[0].value for row in downloaded(signed_in, site).worksheets[1].iter_rows(min_row=2)
    ]
    plan = plan_of(signed_in, site, "\t".join(headings) + "\nSecond")
    assert (plan.counts, plan.unread) == ({"new": 1}, [])


def test_a_change_between_the_plan_and_the_lock_is_noticed(project, first, developer):
    data = QueryDict(urlencode({"model": first.pk, "table": "Farm X", "confirmed": "on"}))
    form = TableForm(data, None, project=project)
    assert form.is_valid()
    save_fixed_values(activity=first, values=[GRID._replace(value="0.7")], user=developer)
    with pytest.raises(ValidationError, match="out of date"):
        form.save_as(developer, form.plan.token)
    assert project.activities.count() == 1


def test_saving_takes_as_many_queries_for_many_sites_as_for_few(signed_in, first):
    def queries(names, factor):
        table = "\n".join(
            ["Name\tSite\tEF_Grid_CM 2024", *(f"{n}\t{factor}\t{factor}" for n in names)]
        )
        token = plan_of(signed_in, first, table, note="Bill").token
        with CaptureQueriesContext(connection) as captured:
            assert preview(signed_in, first, table, note="Bill", save=token).status_code == 302
        return len(captured)

    assert queries("AB", "0.4") == queries("CDEFGHIJ", "0.4")
    assert queries("AB", "0.3") == queries("CDEFGHIJ", "0.3")
