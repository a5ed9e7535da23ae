"""Where to look first: a version's sites and inputs, ranked by their tonnes."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from tgo_portal.core.site_lists import chosen_site
from tgo_portal.verification import brought_forward
from tgo_portal.verification.access import verifier_access_to
from tgo_portal.verification.figures import StepAddress

from ..coverage import SiteCoverage, coverage_of
from ..misstatements.register import misstatements_of
from ..ranking import Ranking
from . import by_site
from .submission import page

_SERIES_A_PAGE = 40


@require_safe
def listing(request: HttpRequest, submission_id: int) -> HttpResponse:
    access, engagement = verifier_access_to(request, submission_id)
    submission, site = access.submission, None
    rejected = brought_forward.rejected_before(submission)
    if submission.is_by_site and not (site := chosen_site(submission.outline.names, request.GET)):
        sites = by_site.inputs(SiteCoverage(submission, engagement), request.GET)
        return page(request, access, "ranked_sites", rejected=rejected, **sites)
    ranking = Ranking.of(submission, engagement, site)
    shown = {"ranking": ranking, "misstatements": misstatements_of(submission, engagement)}
    if opened := ranking.series_of(StepAddress.read(request.GET.get("series", ""))):
        return page(request, access, "series", series=opened, opened=True, **shown)
    flagged = request.GET.get("show") == "flagged"
    series = [one for one in ranking.series if one.flags or not flagged]
    return page(
        request,
        access,
        "inputs",
        coverage=coverage_of(submission, engagement, ranking),
        site=site,
        flagged=flagged,
        page=Paginator(series, _SERIES_A_PAGE).get_page(request.GET.get("page")),
        rejected=rejected,
        **shown,
    )
