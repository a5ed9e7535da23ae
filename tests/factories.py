"""Small builders for tests. Changes go through the same actions as the pages."""

from datetime import date
from decimal import Decimal
from itertools import count

from methodologies import catalogue
from methodologies.engine.cells import Cell
from tgo_portal.accounts.models import Membership, Organisation, Role, User
from tgo_portal.clerks.actions.assignments import invite_clerk
from tgo_portal.evidence.actions.attachments import confirm
from tgo_portal.evidence.actions.meters import save_calibration, save_meter
from tgo_portal.evidence.models import Calibration, Meter
from tgo_portal.evidence.support import outdated_attachments
from tgo_portal.monitoring.actions.periods import open_period
from tgo_portal.monitoring.actions.readings import ReadingChange, save_readings
from tgo_portal.organisations.actions.invitations import accept
from tgo_portal.projects.actions.activities import save_activity, save_fixed_values
from tgo_portal.projects.actions.projects import create_project
from tgo_portal.projects.models import Activity, CreditingPeriod, Project

PASSWORD = "a password for tests"
LANDFILL_GAS = "T-VER-S-METH-11-02"

_numbers = count(1)


def make_user(role=Role.DEVELOPER, organisation=None, *, is_owner=False):
    number = next(_numbers)
    organisation = organisation or Organisation.objects.create(name=f"Test organisation {number}")
    user = User.objects.create_user(f"user{number}@example.org", PASSWORD, name=f"User {number}")
    Membership.objects.create(user=user, organisation=organisation, role=role, is_owner=is_owner)
    return user


def make_clerk(*sites, user=None):
    """Invite a new user, or this one, to these sites, and accept."""
    organisation, number = sites[0].project.organisation, next(_numbers)
    user = user or User.objects.create_user(f"clerk{number}@example.org", PASSWORD, name="Clerk")
    owner = organisation.memberships.filter(is_owner=True).first().user
    invited = invite_clerk(organisation=organisation, email=user.email, sites=sites, user=owner)
    accept(invitation=invited.invitation, user=user)
    return User.objects.get(pk=user.pk)


def organisation_of(user):
    return user.memberships.get().organisation


def developer_of(project):
    return project.organisation.members(Role.DEVELOPER).first()


def make_project(user, *, start=date(2021, 1, 1), end=date(2027, 12, 31), expected=28000, **fields):
    defaults = {"title_th": "โครงการทดสอบบำบัดน้ำเสีย", "title_en": "Test project", "size": "small"}
    defaults |= {"owner": "Test owner", "location": "Test province", "project_type": "Waste"}
    estimate = None if expected is None else Decimal(expected)  # with none it is in design
    return create_project(
        project=Project(organisation=organisation_of(user), **defaults | fields),
        crediting_period=CreditingPeriod(start=start, end=end, expected_er=estimate),
        user=user,
    )


def make_activity(project, code=LANDFILL_GAS, *, sources=("EG_PJ", "EC_PJ"), values=(), **fields):
    """A source is a parameter's name or (name, item); values are `projects.setup.Value`s."""
    methodology, user = catalogue.find(code), developer_of(project)
    defaults = {"name": f"Activity {next(_numbers)}", "conditions": list(methodology.conditions)}
    defaults["fuel_units"] = {"diesel": "L"} if "diesel" in str(sources) else {}
    activity = Activity(
        project=project,
        code=code,
        version=methodology.version,
        sources=[[source, ""] if isinstance(source, str) else list(source) for source in sources],
        **defaults | fields,
    )
    save_activity(activity=activity, user=user)
    save_fixed_values(activity=activity, values=values, user=user)
    return activity


def register_meters(activity):
    """Give each series whose document requires a meter one that is always calibrated."""
    user, days = developer_of(activity.project), (date(2015, 1, 1), date(2045, 1, 1))
    for series in activity.setup.requirements.readings:
        if series.parameter.instrument:
            meter = Meter(activity=activity, **series.key._asdict(), name=f"Meter {next(_numbers)}")
            save_meter(meter=meter, user=user)
            calibration = Calibration(meter=meter, calibrated_on=days[0], valid_until=days[1])
            save_calibration(calibration=calibration, user=user)
    return activity


def make_period(project, start=date(2024, 1, 1), end=date(2024, 12, 31)):
    return open_period(project=project, start=start, end=end, user=developer_of(project))


def fill(period, activity, parameter, values, item=""):
    """One value for every month, or a list that starts with the first month.

    Any evidence on those months is confirmed for the new figures.
    """
    months = period.span.months
    values = values if isinstance(values, list) else [values] * len(months)
    changes = [
        ReadingChange(Cell(parameter, item, month), Decimal(str(value)))
        for month, value in zip(months, values, strict=False)
    ]
    user = developer_of(period.project)
    on = {"period": period, "activity": activity, "user": user}
    saved = save_readings(changes=changes, **on)
    for evidence in {row.evidence for row in outdated_attachments(activity, period)}:
        confirm(evidence=evidence, cells=[change.cell for change in changes], **on)
    return saved
