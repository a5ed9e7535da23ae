"""The pages that add, set up and remove activities."""

from django.contrib import messages
from django.db.models.functions import Coalesce
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST, require_safe

from tgo_portal.accounts.access import user_of
from tgo_portal.core.formats import say
from tgo_portal.core.forms import errors_on, posted
from tgo_portal.core.site_lists import FEW_SITES, page_of_sites
from tgo_portal.core.views import form_page, refusal_shown
from tgo_portal.projects import electricity
from tgo_portal.projects.access import activity_for, project_for
from tgo_portal.projects.actions import activities
from tgo_portal.projects.actions.own_factors import save_values_with_factors
from tgo_portal.projects.actions.sites import add_site
from tgo_portal.projects.forms.reasons import ask_for_reason, reason_in
from tgo_portal.projects.forms.sources import SourcesForm
from tgo_portal.projects.forms.values import ValuesForm, footprint_warnings
from tgo_portal.projects.models import Activity, Project
from tgo_portal.projects.project_facts import options_from
from tgo_portal.projects.shared import SharedSetup

from .reference import newest, newest_editions


@require_safe
def index(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    names = project.site_names()
    page = page_of_sites(names, request.GET)
    by_line = (Coalesce("original", "pk"), "pk")
    activities = project.activities.filter(pk__in=list(page)).order_by(*by_line)
    context = {"page": page, "activities": activities, "is_long": len(names) > FEW_SITES}
    generators = electricity.uncredited_generators(activities) if len(names) <= FEW_SITES else []
    context |= {"project": project, "generators": generators}
    return render(request, "projects/activities.html", context)


@require_safe
def choose_methodology(request: HttpRequest, project_id: int) -> HttpResponse:
    context = {"project": project_for(request, project_id), "methodologies": newest_editions()}
    return render(request, "projects/choose_methodology.html", context)


@form_page
def add(request: HttpRequest, project_id: int, code: str) -> HttpResponse:
    project = project_for(request, project_id)
    methodology = newest(code)
    options = options_from(project, methodology)
    activity = Activity(project=project, code=code, version=methodology.version, options=options)
    if generator := _named_generator(request, project):
        activity.name = (_("Electricity from %(name)s") % {"name": generator.name})[:200]
        activity.site, activity.coordinates = (
            generator.site or generator.name,
            generator.coordinates,
        )
    return _sources(request, activity)


def _named_generator(request: HttpRequest, project: Project) -> Activity | None:
    """Return the activity whose electricity the new one is to credit, if the address names one."""
    named = request.GET.get("generator", "")
    return (
        project.activities.filter(pk=named).first()
        if named.isdecimal() and len(named) < 19
        else None
    )


@form_page
def add_similar(request: HttpRequest, activity_id: int) -> HttpResponse:
    """Start an activity with another's choices, sources and fixed values."""
    model = activity_for(request, activity_id)
    return _sources(request, model.similar(), model)


@form_page
def sources(request: HttpRequest, activity_id: int) -> HttpResponse:
    return _sources(request, activity_for(request, activity_id))


@form_page
def values(request: HttpRequest, activity_id: int) -> HttpResponse:
    activity = activity_for(request, activity_id)
    form = ValuesForm(posted(request), activity=activity, redrawing=_is_redraw(request))
    ask_for_reason(form, activity.project, activity)
    if form.is_valid():
        with errors_on(form):
            _save_values(request, activity, form)
            return _after_values(request, activity, form)
    return render(request, "projects/values.html", _context(activity, form))


@require_POST
def remove(request: HttpRequest, activity_id: int) -> HttpResponse:
    activity = activity_for(request, activity_id)
    with refusal_shown(request):
        activities.delete_activity(activity=activity, user=user_of(request))
        messages.success(request, _("The activity was removed."))
    return redirect("projects:activities", activity.project_id)


def _sources(
    request: HttpRequest, activity: Activity, model: Activity | None = None
) -> HttpResponse:
    if activity.pk is None:
        activity.conditions = SharedSetup.around(activity).conditions
    form = SourcesForm(posted(request), activity=activity, redrawing=_is_redraw(request))
    ask_for_reason(form, activity.project, activity)
    if form.is_valid():
        with errors_on(form):
            _save_sources(request, form, model)
            if activity.setup.requirements.values:
                return redirect("projects:values", activity.pk)
            messages.success(request, _("Saved. Enter its figures under each period's Readings."))
            return redirect(activity.project)
    context = _context(activity, form) | {"offers_electricity": _offers_electricity(activity)}
    return render(request, "projects/sources.html", context)


def _offers_electricity(activity: Activity) -> bool:
    if activity.pk is None or not electricity.may_generate(activity):
        return False
    return activity in electricity.uncredited(activity.project.activities.all())


def _save_sources(request: HttpRequest, form: SourcesForm, model: Activity | None) -> None:
    activity, user, reason = form.changed_activity(), user_of(request), reason_in(form)
    if activity.pk is None:
        add_site(activity=activity, model=model, user=user, reason=reason)
    else:
        renamed = form.renamed()
        activities.save_activity(activity=activity, renamed=renamed, user=user, reason=reason)


def _save_values(request: HttpRequest, activity: Activity, form: ValuesForm) -> None:
    values, user = tuple(form.values), user_of(request)
    if not (factors := form.own_factors.for_project(values)):
        activities.save_fixed_values(
            activity=activity, values=values, user=user, reason=reason_in(form)
        )
        return
    # Another activity may need a reason where this one does not. Checks then asks for it.
    reason = reason_in(form) if "reason" in form.fields else None
    if count := save_values_with_factors(
        activity=activity, values=values, factors=factors, user=user, reason=reason
    ):
        message = ngettext(
            "The factor was saved for %(count)s other activity too.",
            "The factor was saved for %(count)s other activities too.",
            count,
        )
        messages.success(request, message % {"count": count})


def _after_values(request: HttpRequest, activity: Activity, form: ValuesForm) -> HttpResponse:
    for warning in footprint_warnings(activity.methodology, form.values):
        messages.warning(request, warning)
    saved = ValuesForm(None, activity=activity)
    for notices in saved.notices.values():
        messages.warning(request, say(notices[0]))
    requests = list(saved.missing_sources())
    if "then" in request.POST and not requests:
        return redirect(
            reverse("sites:table", args=[activity.project_id], query={"model": activity.pk})
        )
    if saved.missing_values:
        messages.success(request, _("Saved."))
        return redirect("projects:values", activity.pk)
    if requests:
        messages.warning(request, " ".join([_("Saved."), *requests]))
        return redirect("projects:sources", activity.pk)
    messages.success(request, _("The activity is set up."))
    return redirect(activity.project)


def _is_redraw(request: HttpRequest) -> bool:
    return "HX-Request" in request.headers


def _context(activity: Activity, form: SourcesForm | ValuesForm) -> dict[str, object]:
    return {"project": activity.project, "activity": activity, "form": form}
