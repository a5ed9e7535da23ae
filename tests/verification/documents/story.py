"""A review with something in every part of the body's file, and ways to read its documents."""

import io
import zipfile
from datetime import date
from decimal import Decimal
from typing import NamedTuple

import lxml.html
import openpyxl
from django.urls import reverse

from tests.factories import developer_of, make_user
from tests.report_content.uploads import plain
from tests.verification import steps
from tgo_portal.accounts.models import Role, User
from tgo_portal.evidence.uploads import store_file
from tgo_portal.verification.actions import findings, opinions, samples, site_visits, ticks
from tgo_portal.verification.documents.printing import OpinionDocument, OpinionDocumentKind
from tgo_portal.verification.models import BodyProfile, Decision, Engagement, Submission

STATEMENT, REPORT = OpinionDocumentKind
# Each private text has this word in it.
PRIVATE = "confidential"


class Review(NamedTuple):
    submission: Submission
    engagement: Engagement
    lead: User
    reviewer: User


def worked_on(period, activity, lead):
    """March's 500,000 kWh is found to be 400,000, which is 1/60 of BE: 452.84 of 27,170.51 t."""
    engagement = steps.engage(period.project, lead, review=True)
    reviewer = make_user(Role.VERIFIER, engagement.body)
    BodyProfile.objects.update(accreditation_number="FICT-042", accreditor="Fictional Board")
    submission = steps.in_review(period, lead)
    by_lead = {"submission": submission, "user": lead}
    samples.draw_sample(reasoning="Output carries the claim", size=24, seed="lotus", **by_lead)
    ticks.tick_as_seen(
        address=steps.cell(activity),
        other_figure=ticks.OtherFigure(Decimal(400_000)),
        note=f"=1+1 {PRIVATE} tick",
        **by_lead,
    )
    site_visits.record_visit(
        start=date(2025, 2, 3),
        end=date(2025, 2, 3),
        mode="on_site",
        site_ids=[activity.pk],
        visitors="<i>The lead</i>",
        people_met=f"A {PRIVATE} operator",
        observations=f"A {PRIVATE} observation",
        photos=[site_visits.store_photo(upload=plain("green"))],
        **by_lead,
    )
    finding = steps.find(submission, lead, "CL", "Which meter was read?")
    scan = store_file(content=steps.PDF, name="meter: front.pdf")
    findings.reply(finding=finding, text="The main", file=scan, user=developer_of(period.project))
    findings.close_finding(finding=finding, text="Seen on site", user=lead)
    return Review(submission, engagement, lead, reviewer)


def propose(review):
    terms = {"tonnes": {2024: Decimal(26_672)}, "reduction_reasons": "March is overstated"}
    return steps.propose(review.submission, review.lead, **terms)


def conclude(review):
    """Give a reduced opinion, which the reviewer first sends back."""
    for approves in (False, True):
        opinions.review_proposal(
            submission=review.submission,
            proposal_id=propose(review).pk,
            approves=approves,
            comments=f"A {PRIVATE} comment",
            user=review.reviewer,
        )
    return Decision.objects.get(submission=review.submission)


def html_of(kind, decision, language="en"):
    return OpinionDocument.of_opinion(kind, Decision.objects.get(pk=decision.pk)).html(language)


def words(html):
    return " ".join(" ".join(lxml.html.fromstring(html).body.itertext()).split())


def get(client, user, route, submission, **query):
    client.force_login(user)
    url = reverse(f"verification:{route}", args=[submission.pk])
    return client.get(url, {"language": "en"} | query)


def content(response):
    assert response.status_code == 200
    return b"".join(response.streaming_content)


def exported(client, user, submission, **query):
    """Return the export's files by name, and its workbook."""
    packed = content(get(client, user, "working_papers", submission, **query))
    with zipfile.ZipFile(io.BytesIO(packed)) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    return members, openpyxl.load_workbook(io.BytesIO(members["working-papers.xlsx"]))


def rows(sheet):
    _title, heads, *rest = sheet.iter_rows(values_only=True)
    return [dict(zip(heads, row, strict=True)) for row in rest]
