"""Every form acts once, is kept when a sign-in expires, and merges, unless it is listed here."""

import re

import pytest
from django.db import transaction
from django.urls import resolve
from lxml import html

from tests.form_guard.tabs import client_of, values_in
from tests.routes import world
from tests.routes.table import TABLE, address
from tests.test_conventions import ROOT
from tgo_portal.form_guard.baselines import Baseline, digests_of
from tgo_portal.form_guard.markup import POSTING_FORM
from tgo_portal.form_guard.middleware import is_guarded
from tgo_portal.form_guard.redrawing import forms_now

UNGUARDED_ROUTES = {
    r"account_(?!profile).*|mfa_.*": "Passwords and codes are never kept or compared.",
    "organisations:join": "It sets a password, and its link works once.",
    "set_language": "It stores nothing that was typed, and needs no sign-in.",
    "api:v1:.*|api:docs|api:schema|operations:health": "They have no forms.",
}
UNGUARDED_TEMPLATES = {"core/narrative_widget": "A preview changes nothing."}
OWN_REQUESTS = {"grid/portal.js": "The grid keeps its own drafts and finds its own conflicts."}
NOT_MERGED = {
    "It adds something, and what it suggests may move on meanwhile.": """
        editions/dates evidence/documents imports/bills imports/bulk/start imports/start logs/add
        logs/paste monitoring/dates projects/setup verification/external_period""",
    "It adds to the verification body's file, or only tries figures out.": """
        verification/finding_drafts verification/misstatement verification/misstatement_register
        verification/sample/draw verification/site_visit_form verification/tick_form
        verification/what_if""",
    "It signs a whole statement, which must be the signer's own in every part.": """
        verification/opinions/decision_form verification/opinions/review_form""",
    "It chooses rows to act on, and stores no value.": "operations/failed_tasks",
    "It attaches files, and replaces nothing.": """
        evidence/attach evidence/cells evidence/choices logs/evidence sites/shared_evidence""",
    "It answers a question about the user's own import.": """
        imports/column imports/sheet/choice imports/side/logs imports/side/part
        imports/side/question""",
    "It accepts a preview, and its action refuses one that is out of date.": """
        factor_pages/import_preview factor_pages/publish imports/accept imports/bulk/accept
        sites/table""",
    "Its action merges figure by figure and finds conflicts, as the grid's does.": "clerks/month",
}
ROLES = ("developer", "verifier", "admin", "clerk")
# These are slow to make, and have no forms.
DOWNLOADS = {"forecasts:file", "verification:statement", "verification:report"}
TEMPLATES = {
    str(path.relative_to(ROOT / "templates").with_suffix("")): path.read_text()
    for path in (ROOT / "templates").rglob("*.html")
}


def templates_with(attribute):
    return {name for name, source in TEMPLATES.items() if attribute in source}


def test_each_template_that_opts_out_has_a_reason():
    assert templates_with("data-no-merge") == set(" ".join(NOT_MERGED.values()).split())
    assert templates_with("data-unguarded") == UNGUARDED_TEMPLATES.keys()


def test_nothing_posts_in_a_way_that_the_guard_would_miss():
    unusual = re.compile(r"formmethod|hx-(put|patch|delete)|method=(?!\"(post|get|dialog)\")")
    assert [name for name, source in TEMPLATES.items() if unusual.search(source)] == []
    for name, source in TEMPLATES.items():
        assert source.count('method="post"') <= len(POSTING_FORM.findall(source)), name
    scripts = (ROOT / "static").rglob("*.js")
    own = {path for path in scripts if re.search(r"\bfetch\(|\.submit\(", path.read_text())}
    assert own == {ROOT / "static" / name for name in OWN_REQUESTS}


def faults_of(form, response):
    """What is wrong with a form, which is read here by lxml's own rules for a browser's post."""
    sent = values_in(form)
    if not {"_origin", "_form"} <= sent.keys():
        yield "is not marked"
    if not form.xpath(".//textarea | .//select | .//input[not(@type='hidden' or @type='file')]"):
        return
    baseline = Baseline.read(sent.get("_baseline", [""])[0])
    if baseline is None or bool(baseline.drawing) == ("data-no-merge" in form.attrib):
        yield "has no baseline"
    elif baseline.drawing:
        with transaction.atomic():  # as under a lock, where the store must not be read
            now = baseline.find_among(forms_now(response.wsgi_request, baseline.drawing))
        if now is None or digests_of(now) != baseline.digests:
            yield "is not the same when it is drawn again"
        elif any(held and name not in sent for name, held in baseline.digests.items()):
            yield "holds values that a browser would not send"


@pytest.mark.django_db
def test_each_form_of_each_route_is_guarded():
    site, faults, seen = world.build(), [], 0
    urls = {name: address(name, site.names) for name in TABLE}
    guarded = {name for name, url in urls.items() if is_guarded(resolve(url.split("?")[0]).func)}
    exempt = {name for name in TABLE if re.fullmatch("|".join(UNGUARDED_ROUTES), name)}
    assert TABLE.keys() - guarded == exempt
    clients = {who: client_of(getattr(site, who)) for who in ROLES}
    for name in sorted(guarded - DOWNLOADS):
        allowed = [who for who in ROLES if who in TABLE[name].allowed]
        for who in allowed if name.startswith("verification:") else allowed[:1]:
            response = clients[who].get(urls[name])
            if b"<form" not in response.getvalue() or response.streaming:
                continue
            for form in html.fromstring(response.text).xpath("//form[@method='post' or @hx-post]"):
                seen += 1
                faults += [f"A form of {name} {fault}." for fault in faults_of(form, response)]
    assert seen > 250
    assert faults == []
