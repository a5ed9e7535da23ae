"""An engagement as the developer and as the body see it, and the body's profile."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.forms import Form, model_to_dict
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from tgo_portal.accounts.access import user_of
from tgo_portal.accounts.models import Role, User
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.views import form_page, refusal_shown
from tgo_portal.projects.access import project_for, projects_for
from tgo_portal.verification.actions import engagements, teams
from tgo_portal.verification.actions.bodies import save_profile

from ..access import engagement_for, submissions_under
from ..bodies import owns_body
from ..engagement_forms import (
    AcceptanceForm,
    BodyProfileForm,
    DeclarationForm,
    EngagementForm,
    RefusalForm,
    TeamChangeForm,
)
from ..models import BodyProfile, Engagement, Submission


@form_page
def of_project(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    form = EngagementForm(posted(request), project=project)
    if form.is_valid():
        with errors_on(form):
            engagements.invite(project=project, user=user_of(request), **form.cleaned_data)
            messages.success(request, _("The body is invited, and its verifiers have been told."))
            return redirect("verification:engagements", project.pk)
    every = list(project.engagements.select_related("body", "answer"))
    context = {
        "project": project,
        "form": form,
        "current": next((one for one in every if one.ended_at is None), None),
        "ended": [one for one in every if one.ended_at],
        "periods": project.periods.all(),
    }
    return render(request, "verification/engagements/of_project.html", context)


@require_POST
def end(request: HttpRequest, engagement_id: int) -> HttpResponse:
    own = Engagement.objects.filter(project__in=projects_for(request))
    engagement = get_object_or_404(own, pk=engagement_id)
    with refusal_shown(request):
        engagements.end_engagement(engagement=engagement, user=user_of(request))
        messages.success(request, _("The engagement has ended, and the body has been told."))
    return redirect("verification:engagements", engagement.project_id)


@form_page
def of_body(request: HttpRequest, engagement_id: int) -> HttpResponse:
    """Show the body its invitation or its engagement, and take the form that `action` names."""
    user, engagement = user_of(request), engagement_for(request, engagement_id)
    action = request.POST.get("action", "")
    forms = _forms(engagement, user, {action: request.POST})
    if action in forms and forms[action].is_valid():
        with errors_on(forms[action]):
            messages.success(request, _act(action, engagement, user, forms[action].cleaned_data))
            return redirect(_destination(action, engagement, user))
    engagement.refresh_from_db()  # a refused action may have changed this copy
    offered = _offered(engagement, user)
    context: dict[str, Any] = {
        "engagement": engagement,
        "project": engagement.project,
        "forms": {name: forms[name] for name in offered},
        "refused": None if action in offered else forms.get(action),
        "typed": request.POST.get("reason") or request.POST.get("note"),
    }
    if engagement.awaits_answer:
        activities = engagement.project.activities.filter(is_continued=False)
        codes = [
            companion or code for code, companion in activities.values_list("code", "companion")
        ]
        context |= {"methodologies": sorted(set(codes)), "sites": len(codes)}
        return render(request, "verification/engagements/invitation.html", context)
    context["submissions"] = submissions_under(engagement)
    context["must_declare"] = engagement.awaits_declaration_of(user)
    return render(request, "verification/engagements/of_body.html", context)


@form_page
def profile(request: HttpRequest, organisation_id: int) -> HttpResponse:
    """Show a body's profile to its verifiers, and let an owner change it."""
    user = user_of(request)
    body = get_object_or_404(user.organisations_as(Role.VERIFIER), pk=organisation_id)
    saved, is_owner = BodyProfile.of(body), owns_body(user, body)
    if request.method == "POST" and not is_owner:
        raise PermissionDenied
    form = BodyProfileForm(posted(request), initial=model_to_dict(saved))
    if form.is_valid():
        with errors_on(form):
            save_profile(body=body, user=user, **form.cleaned_data)
            messages.success(request, _("Saved."))
            return redirect("verification:body", body.pk)
    in_force = body.engagements.of_verifier(user).select_related("project")
    context = {
        "organisation": body,
        "profile": saved,
        "form": form if is_owner else None,
        "is_alone": body.members(Role.VERIFIER).count() < 2,
        "without_reviewer": [one for one in in_force if one.lacks_reviewer],
    }
    return render(request, "verification/engagements/profile.html", context)


def _destination(action: str, engagement: Engagement, user: User) -> Engagement | Submission:
    """Choose the oldest waiting version for a verifier who can now begin, or else this page."""
    engagement = Engagement.objects.get(pk=engagement.pk)
    if action == "team" or not engagement.may_work(user) or engagement.lacks_reviewer:
        return engagement
    latest = {one.period_id: one for one in reversed(submissions_under(engagement))}
    waiting = (one for one in latest.values() if not one.is_decided)
    return next(waiting, engagement)


def _offered(engagement: Engagement, user: User) -> list[str]:
    offers = {
        "accept": engagement.awaits_answer,
        "decline": engagement.awaits_answer,
        "team": engagement.may_name_team(user),
        "declare": engagement.is_in_force and not engagement.has_declared(user),
    }
    return [action for action, is_offered in offers.items() if is_offered]


def _forms(engagement: Engagement, user: User, data: dict[str, Any]) -> dict[str, Form]:
    return {
        "accept": AcceptanceForm(data.get("accept"), engagement=engagement, user=user),
        "decline": RefusalForm(data.get("decline")),
        "team": TeamChangeForm(data.get("team"), engagement=engagement, user=user),
        "declare": DeclarationForm(data.get("declare")),
    }


def _act(action: str, engagement: Engagement, user: User, fields: dict[str, Any]) -> str:
    """Do what a valid form asks, and return the words that confirm it."""
    actions: dict[str, tuple[Callable[..., None], str]] = {
        "accept": (engagements.accept, _("You have accepted, and the developer has been told.")),
        "decline": (engagements.decline, _("You have declined, and the developer has been told.")),
        "team": (teams.name_team, _("The team is recorded.")),
        "declare": (teams.declare, _("Your declaration is recorded.")),
    }
    act, done = actions[action]
    fields.pop("is_impartial", None)
    act(engagement=engagement, user=user, **fields)
    return done
