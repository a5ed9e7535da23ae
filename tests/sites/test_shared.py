"""Values, conditions and evidence that are given once for all of a project's sites."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from methodologies.engine.cells import Cell
from tests import factories
from tests.verification import steps
from tgo_portal.audit.models import Entry
from tgo_portal.evidence.actions.attachments import add_evidence, attach
from tgo_portal.evidence.models import Attachment
from tgo_portal.projects.setup import SetupValue

from .farms import GRID, make_farm, save, values_of

NEXT_YEAR = {"value:EF_Grid_CM||2025": "0.47"}
BOTH_YEARS = {"EF_Grid_CM||2024": "0.5", "EF_Grid_CM||2025": "0.47"}


@pytest.fixture
def farms(project):
    own = GRID._replace(value="0.7", note="A private supplier")
    return [*(make_farm(project, name) for name in "ABC"), make_farm(project, "Own", [own])]


def submit(client, url, changes):
    """Post a page's form as it is shown, with these changes."""
    shown = {
        field.name: field.value() for field in client.get(url).context["form"] if field.value()
    }
    return client.post(url, shown | changes)


def edit(client, project, changes):
    return submit(client, reverse("sites:shared_values", args=[project.pk]), changes)


def attach_once(client, project, *keys):
    data = {"attach": "1", "choice": keys, "uploads": SimpleUploadedFile("notice.pdf", steps.PDF)}
    return client.post(reverse("sites:shared_evidence", args=[project.pk]), data)


def cited_by():
    return sorted(Attachment.objects.values_list("activity__name", flat=True))


def test_one_edit_reaches_all_but_the_site_that_differs(signed_in, project, farms):
    edit(signed_in, project, NEXT_YEAR)
    assert [values_of(project, name) for name in "ABC"] == [BOTH_YEARS] * 3
    assert values_of(project, "Own") == {"EF_Grid_CM||2024": "0.7"}
    assert Entry.objects.filter(code="fixed_value.changed", data__slot="2025").count() == 3


def test_the_tick_replaces_a_sites_own_value(signed_in, project, farms):
    edit(signed_in, project, NEXT_YEAR | {"everywhere:EF_Grid_CM||": "on"})
    assert values_of(project, "Own") == BOTH_YEARS


def test_a_doubtful_value_is_remarked_on_at_once(signed_in, project, farms):
    page = edit(
        signed_in, project, {"value:W_i|fattening|": "6000", "note:W_i|fattening|": "Scale"}
    )
    assert (
        "6,000" in signed_in.get(page.url).text.partition("alert-warning")[2].partition("</div>")[0]
    )


def test_saving_the_page_untouched_changes_nothing(signed_in, project, farms):
    make_farm(project, "Worded otherwise", [GRID._replace(note="TGO")])
    entries = Entry.objects.count()
    assert edit(signed_in, project, {}).status_code == 302
    assert Entry.objects.count() == entries


def test_where_sites_disagree_a_value_only_fills_the_gaps(signed_in, project):
    make_farm(project, "A")
    make_farm(project, "B", values=())
    edit(signed_in, project, NEXT_YEAR | {"note:EF_Grid_CM||": "TGO"})
    assert values_of(project, "A") == {"EF_Grid_CM||2024": "0.5"}
    assert values_of(project, "B") == {"EF_Grid_CM||2025": "0.47"}


def test_a_verified_value_needs_a_reason_and_its_submission_stands(
    signed_in, project, period, verifier
):
    for _ in range(2):
        site = factories.make_activity(
            project, values=[SetupValue("EFF_EG", value="0.38", note="Plate")]
        )
        factories.fill(period, site, "EG_PJ", 500_000)
        factories.fill(period, site, "EC_PJ", 8000)
    steps.engage(project, verifier)
    steps.opine(steps.in_review(period, verifier), verifier)
    assert "needs a reason" in edit(signed_in, project, {"value:EFF_EG||": "0.35"}).text
    assert values_of(project, site.name) == {"EFF_EG||": "0.38"}
    edit(signed_in, project, {"value:EFF_EG||": "0.35", "reason": "New engines"})
    assert Entry.objects.filter(data__reason="New engines").count() == 2
    assert not Entry.objects.filter(code="submission.drifted").exists()


def test_one_file_supports_each_site_with_that_answer(signed_in, project, farms):
    attach_once(signed_in, project, "EF_Grid_CM||2024=0.5")
    assert cited_by() == ["A", "B", "C"]
    detach = {"detach": f"{project.evidence.get().pk} EF_Grid_CM||2024=0.5"}
    signed_in.post(reverse("sites:shared_evidence", args=[project.pk]), detach)
    assert cited_by() == []


def test_a_file_is_not_attached_to_an_answer_that_has_changed(signed_in, project, farms):
    assert "changed meanwhile" in attach_once(signed_in, project, "EF_Grid_CM||2024=0.4").text
    assert not project.evidence.exists()


def test_a_new_site_gets_shared_files_but_not_one_sites_own(signed_in, project, farms, developer):
    attach_once(signed_in, project, "EF_Grid_CM||2024=0.5")
    own = add_evidence(project=project, content=steps.PDF + b"A", name="a.pdf", user=developer)
    attach(evidence=own, activity=farms[0], period=None, cells=[Cell("baseline")], user=developer)
    save(signed_in, farms[0], "Name\tEF_Grid_CM 2024\nNew\t\nOther\t0.6", note="Supplier")
    assert cited_by() == ["A", "A", "B", "C", "New"]


def test_an_activity_added_by_hand_gets_what_is_shared(signed_in, project, farms):
    attach_once(signed_in, project, "EF_Grid_CM||2024=0.5")
    answers = {"name": "New", "items:N_p": "sow", "source:EC_PJ": "on"}
    answers |= {"option:baseline": "volatile_solids", "option:herd_average": "period_days"}
    submit(signed_in, reverse("projects:add_activity", args=[project.pk, farms[0].code]), answers)
    added = project.activities.get(name="New")
    assert (added.setup.values, added.is_eligible) == ((GRID,), True)
    assert "New" in cited_by()


def test_a_one_site_project_is_offered_nothing_to_share(signed_in, project):
    page, link = (
        reverse(name, args=[project.pk]) for name in ("projects:activities", "sites:shared_values")
    )
    make_farm(project, "A")
    assert link not in signed_in.get(page).text
    make_farm(project, "B")
    assert link in signed_in.get(page).text
