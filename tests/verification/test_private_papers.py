"""A body's working papers reach nobody outside it."""

from decimal import Decimal

from django.urls import reverse

from tests.factories import make_user
from tests.verification import steps
from tests.verification.test_ended_engagements import pages_of, read, successor_of
from tests.verification.test_independent_review import review
from tests.verification.visits import visit
from tgo_portal.accounts.models import Role
from tgo_portal.verification.access import step_url
from tgo_portal.verification.actions import reviews
from tgo_portal.verification.actions.drafts import draft_finding
from tgo_portal.verification.actions.samples import draw_sample
from tgo_portal.verification.actions.ticks import OtherFigure, tick_as_seen


def test_no_page_shows_them_to_the_developer_or_the_next_body(
    filled_period, project, activity, developer, verifier, client
):
    engagement = steps.engage(project, verifier, review=True)
    submission, march = steps.in_review(filled_period, verifier), steps.cell(activity)
    reviewer, work = (
        make_user(Role.VERIFIER, engagement.body),
        {"submission": submission, "user": verifier},
    )
    draw_sample(reasoning="Secret plan", **work)
    tick_as_seen(
        address=march, other_figure=OtherFigure(Decimal(487_654)), note="Secret note", **work
    )
    seen = visit(submission, verifier, "blue")
    proposal = steps.propose(submission, verifier, remarks="Secret remarks")
    review(proposal, reviewer, approves=False, comments="Secret comments")
    draft_finding(kind="CL", text="Secret draft", **work)

    documents = [
        reverse(f"verification:{one}", args=[submission.pk]) for one in ("statement", "report")
    ]
    pages = [page for page in pages_of(submission) if page not in documents]  # PDFs are not text
    pages += [step_url(submission.pk, *march), reverse("notifications:inbox")]
    pages += [reverse("verification:timeline", args=[project.pk])]
    photo = reverse("verification:visit_photo", args=[submission.pk, seen.photos[0].sha256])
    secrets = {"Secret plan", "Secret note", "Secret remarks", "Secret comments", "Secret draft"}
    secrets |= {"487,654", seen.observations}

    def shown_to(user):
        client.force_login(user)
        text = read(client, pages)
        return {secret for secret in secrets if secret in text}, client.get(photo).status_code

    assert shown_to(reviewer) == (secrets, 200)
    assert shown_to(developer) == (set(), 404)
    successor = successor_of(engagement, developer)
    reviews.start_review(submission=submission, user=successor)
    assert shown_to(successor) == (set(), 404)
