"""Everything that a clerk can reach, searched for any trace of another site or project."""

import html
import io
import re
import zipfile
from datetime import date
from types import SimpleNamespace
from urllib.parse import urljoin, urlsplit

import pytest
from django.core import mail
from django.test import Client
from django.urls import resolve, reverse

from methodologies.engine.cells import Cell
from tests import factories
from tests.api.calling import token_of
from tests.clerks.working import JPEG, enter, import_file, month_url, photo, preview
from tests.logs import building
from tests.reports import worker
from tests.routes.table import QUERIES, routes
from tgo_portal.accounts.models import User
from tgo_portal.clerks.actions.reminders import remind_clerks
from tgo_portal.evidence.actions.attachments import add_evidence, attach, list_evidence_at
from tgo_portal.evidence.actions.meters import save_meter
from tgo_portal.evidence.models import Evidence, Meter
from tgo_portal.evidence.uploads import store_file
from tgo_portal.logs.actions.evidence import attach_to_log
from tgo_portal.notifications.actions import notify
from tgo_portal.organisations.actions.members import remove_member

pytestmark = pytest.mark.django_db

# All that belongs to another site or project is called Zebra, and its figures begin with 777,123.
TRACE = re.compile(r".{0,60}(zebra|777,?123).{0,60}", re.IGNORECASE)
RANDOM = re.compile(r'name="csrfmiddlewaretoken" value="\w+"|[0-9a-f]{64}')
LINK = re.compile(r'(?:href|hx-get)="([^"#]+)')
SAME_FILE = "month,EG_PJ\n2024-05,410000\n"
TICKETS = "date,ticket no,EC_PJ (kWh)\n2024-02-03,A-1,120\n2024-02-09,A-2,130\n2024-02-19,A-3,90\n"


@pytest.fixture
def bundle(project, developer, period, site, other_site, settings):
    settings.EMAIL_ENABLED = True
    project.owner = project.location = "Hill farm and Zebra farm"
    project.save()
    clerk = former_developer_as_clerk(site, developer)
    log = building.make_log(site, "EC_PJ", "entries")
    fill_the_other_site(period, other_site, developer)
    elsewhere = factories.make_project(developer, title_en="Zebra project", title_th="Zebra")
    factories.make_activity(elsewhere, name="Zebra mill")
    factories.make_period(elsewhere)
    use_files_that_cover_both(period, site, log, developer)

    client = Client(headers={"Authorization": f"Bearer {token_of(clerk)}"})
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = "en"
    client.force_login(clerk)
    enter(client, month_url(site, period, "2024-03"), EG_PJ="400000", photos=[photo()])
    done = import_file(period, site, clerk, "month,EG_PJ\n2024-06,420000\n")
    drafts = [preview(period, site, clerk, text) for text in (SAME_FILE, TICKETS)]
    remind_clerks(today=date(2024, 9, 1))
    return SimpleNamespace(client=client, clerk=clerk, log=log, done=done, drafts=drafts)


def former_developer_as_clerk(site, owner):
    user = factories.make_user(organisation=site.project.organisation)
    notify([user], lambda: "Zebra project was verified", url="/")
    worker.work()
    mail.outbox.clear()
    remove_member(membership=user.memberships.get(), user=owner)
    return factories.make_clerk(site, user=user)


def fill_the_other_site(period, other, developer):
    clerk = factories.make_clerk(other)
    User.objects.filter(pk=clerk.pk).update(name="Zebra's clerk", email="zebra@example.org")
    factories.fill(period, other, "EG_PJ", [777_123] * 4)
    photo = store_file(content=JPEG, name="IMG_0001.jpg")
    list_evidence_at(activity=other, file=photo, description="Zebra's meter", user=clerk)
    import_file(period, other, clerk, SAME_FILE, "zebra.csv")
    save_meter(meter=Meter(activity=other, parameter="EG_PJ", name="Zebra meter"), user=developer)
    log = building.make_log(other, "EC_PJ", "entries")
    building.add(log, {"date": "2024-01-05", "amount": "777123", "ref": "Zebra-1"})


def use_files_that_cover_both(period, site, log, developer):
    """A developer's files are used at the clerk's own site, but may be about any site."""
    import_file(period, site, developer, "month,EG_PJ\n2024-01,390000\n", "hill and zebra.csv")
    import_file(period, site, developer, TICKETS, "tickets of hill and zebra.csv")
    bill = add_evidence(
        project=site.project, content=b"%PDF-1.4 zebra", name="zebra bill.pdf", user=developer
    )
    cells = [Cell("EG_PJ", "", "2024-03")]
    attach(evidence=bill, activity=site, period=period, cells=cells, user=developer)
    for row in (None, log.rows.first()):
        attach_to_log(log=log, row=row, evidence=bill, user=developer)


def text_of(response):
    content = response.getvalue()
    if content.startswith(b"PK"):
        archive = zipfile.ZipFile(io.BytesIO(content))
        content = b"".join(map(archive.read, archive.namelist()))
    return RANDOM.sub("", f"{response.headers}{content.decode(errors='replace')}")


def crawl(client, start):
    """Follow every link, and return each address's status and text."""
    found, waiting = {}, list(start)
    while waiting:
        if (url := waiting.pop()) in found or url.startswith(("/static/", "http")):
            continue
        response = client.get(url)
        found[url] = response.status_code, text_of(response)
        links = [*LINK.findall(found[url][1]), response.get("Location", url)]
        waiting += (urljoin(url, html.unescape(link)) for link in links)
    return found


def traces(found):
    return {url: trace[0] for url, (_, text) in found.items() if (trace := TRACE.search(text))}


def test_no_link_leads_to_another_site_or_to_a_refusal(bundle):
    start = ["/", "/search/?q=farm", *(draft.get_absolute_url() for draft in bundle.drafts)]
    found = crawl(bundle.client, [*start, bundle.log.get_absolute_url()])
    assert traces(found) == {}
    assert {url: status for url, (status, _) in found.items() if status >= 400} == {}
    reached = {resolve(urlsplit(url).path).view_name for url in found}
    expected = "clerks:month logs:row evidence:file imports:export notifications:inbox api:tokens"
    assert set(expected.split()) <= reached
    assert "Hill farm" in found["/search/?q=farm"][1]
    worker.work()
    [email] = [one for one in mail.outbox if one.to == [bundle.clerk.email]]
    assert "Hill farm" in email.body
    assert not TRACE.search(email.subject + email.body)


def addresses(bundle, site, period):
    """Every route that these objects can name, whether or not a page links to it."""
    names = {
        "organisation_id": site.project.organisation_id,
        "project_id": site.project_id,
        "period_id": period.pk,
        "activity_id": site.pk,
        "log_id": site.logs.get().pk,
        "row_id": site.logs.get().rows.first().pk,
        "draft_id": bundle.drafts[0].pk,
        "slot": "2024-01",
    }
    for name, arguments in routes():
        if names.keys() >= set(arguments) and name != "account_logout":
            values = {argument: names[argument] for argument in arguments}
            yield reverse(name, kwargs=values, query=QUERIES.get(name))


def test_no_address_or_api_answer_shows_another_site(bundle, site, other_site, period, developer):
    urls = {*addresses(bundle, site, period), *addresses(bundle, other_site, period)}
    urls |= {file.get_absolute_url() for file in Evidence.objects.all()}
    answers = {url: bundle.client.get(url) for url in urls}
    assert len(answers) > 100
    assert traces({url: (None, text_of(answer)) for url, answer in answers.items()}) == {}
    [project] = answers["/api/v1/projects"].json()["items"]
    assert [activity["name"] for activity in project["activities"]] == ["Hill farm"]

    served = [url for url, answer in answers.items() if answer.status_code == 200]
    control = Client(headers={"Authorization": f"Bearer {token_of(developer)}"})
    control.force_login(developer)
    own = [url for url in served if re.search("/logs/|/import|/api/v1/p", url)]
    assert len(traces({url: (None, text_of(control.get(url))) for url in own})) > 5


def test_search_does_not_tell_what_the_projects_details_say(bundle):
    assert bundle.client.get("/search/?q=hill").context["found"].sites
    for words in ("zebra", "hill zebra"):
        assert bundle.client.get("/search/", {"q": words}).context["found"][:2] == ([], [])


def test_the_picker_refuses_another_sites_file(bundle, other_site):
    for file in Evidence.objects.exclude(site=bundle.log.activity):
        sent = {"attach": "1", "existing": file.pk}
        page = bundle.client.post(bundle.log.get_absolute_url(), sent)
        assert "existing" in page.context["attach_form"].errors
        assert not TRACE.search(text_of(page))
