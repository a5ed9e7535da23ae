"""Submitting a bundle of 30 or 300 farms, and the pages of what was submitted."""

from collections.abc import Iterator
from contextlib import closing
from functools import partial

from django.db import connection
from django.urls import reverse

from methodologies.engine.cells import Cell
from tgo_portal.accounts.models import Membership, Organisation, Role, User
from tgo_portal.demo.plans import FICTION
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.verification.actions import engagements, requests, reviews, submissions
from tgo_portal.verification.actions.samples import draw_sample
from tgo_portal.verification.actions.ticks import tick
from tgo_portal.verification.figures import StepAddress, inputs_of
from tgo_portal.verification.models import Submission
from tgo_portal.verification.preparation import PreparedVersion, prepare

from .bundle_pages import FARMS, page_rows
from .bundles import add_bundle
from .databases import empty_database
from .measuring import Measurement, aim, seconds
from .serving import Visitor, connect, serving

_READING = "EC_PJ[]=2025-03"


def run() -> Iterator[Measurement]:
    with empty_database() as database:
        verifier = _add_verifier()
        periods = [add_bundle(farms, f"bundler-{farms}@example.org") for farms in FARMS]
        for farms, period in zip(FARMS, periods, strict=True):
            yield from _submitting_rows(farms, period, verifier)
        versions = [_in_review(period, verifier.user) for period in periods]
        with connection.cursor() as cursor:
            cursor.execute("VACUUM ANALYZE")
        with serving(database) as port, closing(connect(port)) as http:
            reader = Visitor(verifier.user, http)
            yield from page_rows(*((reader, verifier_pages(one)) for one in versions))
            yield from page_rows(*((Visitor(one.user, http), own_pages(one)) for one in versions))


def verifier_pages(submission: Submission) -> dict[str, str]:
    def page(name: str, *more: int, **query: object) -> str:
        return reverse(f"verification:{name}", args=[submission.pk, *more], query=query)

    farm = _one_farm(submission)
    reading = str(StepAddress(farm, _READING))
    pages = {
        "queue": reverse("verification:queue"),
        "Overview": page("submission"),
        "warnings": page("submission", show="warnings"),
        "evidence of one farm": page("submission", site=farm),
        "Changes": page("changes"),
        "Changes of one farm": page("changes", site=farm),
        "Results": page("results"),
        "Results of one farm": page("results", site=farm),
        "top of the trace": page("step", 0, step="ER@2025"),
        "page of a reading": page("step", farm, step=_READING),
        "item of the sample": page("sample_item", 1),
        "Where to look first": page("inputs"),
        "inputs of one farm": page("inputs", site=farm),
        "What if": page("what_if", **{reading: "1000"}),
        "Findings": page("findings"),
        "Decision": page("decision"),
        "timeline": reverse("verification:timeline", args=[submission.project.pk]),
    }
    return {f"The verifier's {name}": path for name, path in pages.items()}


def own_pages(submission: Submission) -> dict[str, str]:
    period, farm = submission.period_id, _one_farm(submission)
    pages = {
        "Verification tab": reverse("verification:period", args=[period]),
        "Checks": reverse("checks:period", args=[period]),
        "Results": reverse("calculation:results", args=[period]),
        "One farm's trace": reverse("calculation:step", args=[period, farm]),
        "Grid": reverse("grid:activity", args=[period, farm]),
    }
    return {f"{name} once submitted": path for name, path in pages.items()}


def _submitting_rows(
    farms: int, period: MonitoringPeriod, verifier: Membership
) -> Iterator[Measurement]:
    """Time the background task's two stages. Only the second holds a lock."""
    developer = period.project.organisation.members(Role.DEVELOPER).get()
    invited = engagements.invite(project=period.project, body=verifier.organisation, user=developer)
    engagements.accept(engagement=invited, lead=verifier.user, user=verifier.user)
    request = requests.request_submission(period=period, user=developer)
    prepared: list[PreparedVersion] = []
    unlocked = seconds(lambda: prepared.append(prepare(period)))
    locked = seconds(partial(requests.complete_request, request, prepared[0]))
    yield aim(f"Submitting {farms} farms: preparing, with no lock", unlocked, 30)
    yield aim(f"Submitting {farms} farms: holding the lock", locked, 1)


def _in_review(period: MonitoringPeriod, verifier: User) -> Submission:
    """Submit a second version to compare with the first, and tick a series at each farm."""
    first = period.submissions.get()
    submissions.withdraw(submission=first, user=first.user)
    second = submissions.submit(period=period, user=first.user, reason=FICTION)
    reviews.start_review(submission=second, user=verifier)
    power = Cell("EC_PJ").series
    ticked = [at for at, one in inputs_of(second.dossier).items() if one.cell.series == power]
    tick(submission=second, addresses=ticked, user=verifier)
    draw_sample(submission=second, reasoning=FICTION, seed="1", user=verifier)
    return second


def _add_verifier() -> Membership:
    return Membership.objects.create(
        user=User.objects.create_user("verifier@example.org", name="Verifier"),
        organisation=Organisation.objects.create(name=f"Verification body {FICTION}"),
        role=Role.VERIFIER,
    )


def _one_farm(submission: Submission) -> int:
    return list(submission.outline.names)[27]
