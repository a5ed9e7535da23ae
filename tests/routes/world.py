"""A project with one of everything that a route can name."""

from dataclasses import dataclass
from datetime import date

from tests import factories
from tests.factors import builders
from tests.logs import building as logs
from tests.report_content import uploads
from tests.verification import steps
from tests.verification.visits import visit
from tgo_portal.accounts.models import Role, User
from tgo_portal.api.actions import create_token
from tgo_portal.api.tokens import find_token
from tgo_portal.core import files
from tgo_portal.evidence.actions.meters import save_calibration, save_meter
from tgo_portal.evidence.models import Calibration, Meter
from tgo_portal.evidence.uploads import store_file
from tgo_portal.factor_requests.actions import ask_for_factor
from tgo_portal.factors.models import ApprovalRequest, Factor, FactorSeries
from tgo_portal.imports.actions import bulk_imports, drafts, imports
from tgo_portal.imports.plans.plan import make_plan
from tgo_portal.imports.proposals import open_draft
from tgo_portal.organisations.actions.invitations import invite
from tgo_portal.projects.missing_factors import MissingFactor
from tgo_portal.projects.models import Activity
from tgo_portal.projects.setup import SetupValue
from tgo_portal.quick_estimates.actions import save_estimate
from tgo_portal.quick_estimates.models import QuickEstimate
from tgo_portal.verification.actions import findings
from tgo_portal.verification.actions.samples import draw_sample


@dataclass
class World:
    developer: User
    verifier: User
    admin: User
    clerk: User
    names: dict  # by a route's argument, and a few more that the table asks for


def build():
    roles = Role.DEVELOPER, Role.VERIFIER, Role.ADMIN
    developer, verifier, admin = (factories.make_user(role, is_owner=True) for role in roles)
    project = factories.make_project(developer)
    efficiency = SetupValue(parameter="EFF_EG", value="0.42", note="The maker's test")
    activity = factories.make_activity(project, values=[efficiency])
    names = {
        "project_id": project.pk,
        "crediting_id": project.crediting_periods.get().pk,
        "activity_id": activity.pk,
        "request_id": ask_for_factor(
            activity=activity,
            missing=MissingFactor(FactorSeries.GRID_RE),
            user=factories.developer_of(project),
        ).pk,
        "external_id": steps.certified_elsewhere(project, 2021, file=steps.PDF).pk,
        "code": factories.LANDFILL_GAS,
        "body": verifier.memberships.get().organisation_id,
        "engagement_id": steps.engage(project, verifier).pk,
    }
    names |= _organisation(developer) | _meter(activity, developer) | _factors(admin)
    names |= _verified_year(activity, verifier) | _year_in_review(activity, verifier)
    names |= _open_year(activity, developer)
    clerk = factories.make_clerk(activity)
    names |= {"slot": "2024-01", "clerk_membership": clerk.memberships.get().pk}
    return World(developer, verifier, admin, clerk, names | _log(activity))


def names_for_clerks(world):
    """The world's names, with the clerk's own import, draft, file and token."""
    clerk = world.clerk
    activity = Activity.objects.get(pk=world.names["activity_id"])
    period = activity.project.periods.get(pk=world.names["period_id"])
    done, waiting = _imports(period, activity, clerk, "2024-03", "2024-04")
    token = find_token(create_token(membership=clerk.memberships.get(), name="Phone"))
    own = {"draft_id": waiting.pk, "import_id": done.pk, "evidence_id": done.evidence_id}
    return world.names | own | {"token_id": token.pk}


def _organisation(owner):
    organisation = factories.organisation_of(owner)
    colleague = factories.make_user(Role.DEVELOPER, organisation)
    terms = {"email": "new@example.org", "role": Role.DEVELOPER, "is_owner": False}
    invited = invite(organisation=organisation, user=owner, **terms)
    answers = {"start": "2027-01-01", "figure:N_p:sow": "500", "price": "90", "investment": "1"}
    estimate = QuickEstimate(
        organisation=organisation, name="Farm", code="T-VER-METH-WM-08", answers=answers
    )
    save_estimate(estimate=estimate)
    return {
        "estimate_id": estimate.pk,
        "organisation_id": organisation.pk,
        "membership_id": colleague.memberships.get().pk,
        "invitation_id": invited.invitation.pk,
        "token": invited.token,
        "token_id": find_token(create_token(membership=owner.memberships.get(), name="Logger")).pk,
        "uidb36": "0",
        "key": "lapsed",
    }


def _meter(activity, user):
    meter = Meter(activity=activity, parameter="EG_PJ", name="Generator")
    save_meter(meter=meter, user=user)
    calibration = Calibration(
        meter=meter, calibrated_on=date(2021, 1, 1), valid_until=date(2027, 12, 31)
    )
    save_calibration(calibration=calibration, user=user)
    return {"meter_id": meter.pk, "calibration_id": calibration.pk}


def _log(activity):
    log = logs.make_log(activity, "EC_PJ", "entries", until=date(2024, 12, 31))
    [row] = logs.add(log, {"date": "2024-12-05", "amount": "8000", "ref": "T-1"})
    return {"log_id": log.pk, "row_id": row.pk}


def _factors(admin):
    published = builders.starter("grid", "0.4682")
    published.file_name, published.file_sha256 = "notice.pdf", files.store(steps.PDF)
    Factor.objects.bulk_update([published], ["file_name", "file_sha256"])
    draft = builders.draft(admin, "grid", "0.44", 2024, unit="tCO2/MWh")
    names = {"series": "grid", "factor_id": published.pk, "draft_factor": draft.pk}
    return names | {"approval_id": ApprovalRequest.objects.create(draft=draft, asked_by=admin).pk}


def _verified_year(activity, verifier):
    submission = steps.in_review(steps.year(activity, 2022, EG_PJ=500_000, EC_PJ=8_000), verifier)
    steps.opine(submission, verifier)
    return {"verified": submission.pk, "closed_period": submission.period_id, "version": 1}


def _year_in_review(activity, verifier):
    period = steps.year(activity, 2023, EG_PJ=500_000, EC_PJ=8_000)
    evidence = steps.support(period, activity, "2023-03")
    sha256 = uploads.add(period, "diagram", "green", "From the wells to the engine")
    first = steps.in_review(period, verifier)
    finding = steps.find(first, verifier, about=steps.cell(activity, "2023-03"))
    steps.send_back(first, verifier)
    period.refresh_from_db()
    factories.fill(period, activity, "EG_PJ", [500_000, 500_000, 480_000])
    reply = findings.reply(
        finding=finding,
        text="Corrected",
        user=factories.developer_of(activity.project),
        file=store_file(name="invoice.pdf", content=steps.PDF),
    )
    second = steps.in_review(period, verifier)
    draw_sample(submission=second, reasoning="By tonnes", seed="1", user=verifier)
    return {
        "submission_id": second.pk,
        "item_number": 1,
        "photo_sha256": visit(second, verifier, "blue").photos[0].sha256,
        "evidence_id": evidence.pk,
        "sha256": sha256,
        "finding_id": finding.pk,
        "reply_id": reply.pk,
    }


def _open_year(activity, user):
    period = steps.year(activity, 2024, EG_PJ=500_000, EC_PJ=[8_000] * 11)
    done, waiting = _imports(period, activity, user, "2024-01", "2024-02")
    file = bulk_imports.open_file(
        period.project, period.span, b"month,EG_PJ\n2024-01,510000\n", by_sheet=True
    )
    bulk = bulk_imports.begin(period=period, name="sites.csv", file=file, user=user)
    return {
        "period_id": period.pk,
        "draft_id": waiting.pk,
        "import_id": done.pk,
        "bulk_id": bulk.pk,
    }


def _imports(period, activity, user, *months):
    """One file that is imported, and one that is being previewed."""
    accepted, waiting = (
        drafts.begin(period=period, activity=activity, name="log.csv", content=content, user=user)
        for content in (f"month,EG_PJ\n{month},510000\n".encode() for month in months)
    )
    file = open_draft(accepted)
    return imports.accept(file=file, digest=make_plan(file).digest, user=user), waiting
