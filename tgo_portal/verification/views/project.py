"""A project's timeline, and the verifier's queue."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby

from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from tgo_portal.accounts.access import user_as, user_of
from tgo_portal.accounts.models import Role, User
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import lines
from tgo_portal.monitoring.models import DECIDED, Status
from tgo_portal.projects.amendments import AmendmentFinder
from tgo_portal.projects.models import Project
from tgo_portal.verification.actions.guards import develops
from tgo_portal.verification.double_claims.flags import flagged_among
from tgo_portal.verification.opinions.proposals import awaiting_review

from ..access import listed, visible_projects
from ..models import Engagement, Finding, Submission
from ..wording import WORDINGS

_PAGE = 200


@require_safe
def timeline(request: HttpRequest, project_id: int) -> HttpResponse:
    user = user_of(request)
    project = get_object_or_404(visible_projects(user), pk=project_id)
    own = develops(user, project)
    everything = own and request.GET.get("show") != "verification"
    entries = Entry.objects.filter(chain=project.chain).order_by("-number")
    shown = entries if everything else entries.filter(_for_verifiers(project))
    page = Paginator(shown, _PAGE).get_page(request.GET.get("page"))
    # One action, such as an import, can make hundreds of entries.
    actions = groupby(lines(page), lambda line: (line.entry.at, line.entry.user_id))
    context = {
        "project": project,
        "layout": "projects/base.html" if own else "verification/plain.html",
        "own": own,
        "everything": everything,
        "page": page,
        "actions": [list(group)[::-1] for _key, group in actions],
    }
    return render(request, "verification/timeline.html", context)


@require_safe
def queue(request: HttpRequest) -> HttpResponse:
    user = user_as(request, Role.VERIFIER)
    engaged = Engagement.objects.of_verifier(user)
    visible = Submission.objects.filter(period__project__in=engaged.values("project"))
    latest = {submission.period_id: submission for submission in listed(visible)}
    findings = Finding.objects.filter(submission__in=visible).select_related("submission__period")
    still_open = defaultdict(list)
    for finding in findings.prefetch_related("replies"):
        if finding.is_open:
            still_open[finding.submission.period_id].append(finding)
    every = Engagement.objects.open_to(user).select_related("project__organisation")
    every = every.prefetch_related("teams", "declarations")
    of_others = _projects_of_other_teams(every, user)
    groups, reviewers = defaultdict(list), awaiting_review(latest.values())
    for submission in sorted(latest.values(), key=lambda submission: submission.at):
        turn = _turn(submission, user, reviewers.get(submission.pk), of_others)
        groups[turn].append((submission, still_open[submission.period_id]))
    context = {
        "flagged": flagged_among(latest.values()),
        "awaiting": groups["verifier"],
        "to_review": groups["this reviewer"],
        "with_reviewer": groups["another reviewer"],
        "with_colleagues": groups["another team"],
        "with_developer": groups["developer"],
        "decided": groups["nobody"][::-1],
        "engagements": [one for one in every if one.is_in_force],
        "invitations": [one for one in every if one.awaits_answer],
        "undeclared": [one for one in every if one.awaits_declaration_of(user)],
        "ended": [one for one in every if one.is_accepted and one.ended_at],
        "bodies": user.organisations_as(Role.VERIFIER),
    }
    return render(request, "verification/queue.html", context)


def _for_verifiers(project: Project) -> Q:
    """Select the steps of the verification and the amendments, but no other unsubmitted work."""
    amendments = [entry.pk for entry in AmendmentFinder(project).ever()]
    return Q(code__in=WORDINGS) | Q(pk__in=amendments)


def _projects_of_other_teams(engagements: Iterable[Engagement], user: User) -> set[int]:
    teams = {one.project_id: one.team for one in engagements if one.is_in_force}
    return {project for project, team in teams.items() if team and user.pk not in team.user_ids}


def _turn(
    submission: Submission, user: User, reviewers: list[User] | None, of_others: set[int]
) -> str:
    if reviewers:
        return "this reviewer" if user in reviewers else "another reviewer"
    if submission.period.status in (Status.SUBMITTED, Status.IN_REVIEW):
        return "another team" if submission.period.project_id in of_others else "verifier"
    return "nobody" if submission.period.status in DECIDED else "developer"
