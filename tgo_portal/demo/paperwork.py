"""Evidence and meters for the demo's finished years."""

from datetime import date, timedelta
from decimal import Decimal
from itertools import groupby

from django.template.loader import render_to_string
from django.utils import translation

from methodologies.tools.electricity import SUPPLY
from tgo_portal.accounts.models import User
from tgo_portal.evidence.actions.attachments import add_evidence, attach, confirm
from tgo_portal.evidence.actions.documents import add_document
from tgo_portal.evidence.actions.meters import save_calibration, save_meter
from tgo_portal.evidence.choices import choices_of
from tgo_portal.evidence.models import Calibration, Meter, ProjectDocument
from tgo_portal.monitoring.actions.estimates import save_estimates
from tgo_portal.monitoring.models import MonitoringPeriod, Reading
from tgo_portal.projects.models import Activity, Project

from .plans import FICTION


def add_monthly_records(period: MonitoringPeriod, user: User) -> None:
    """Attach to each series a file that lists its monthly figures."""
    readings = period.readings.filter(derived_from="").select_related("activity")
    in_order = readings.order_by("activity", "parameter", "item", "slot")
    for (activity, name, item), rows in groupby(
        in_order, lambda r: (r.activity, r.parameter, r.item)
    ):
        series = list(rows)
        evidence = add_evidence(
            project=period.project,
            content=_monthly_record(series),
            name="-".join(filter(None, ["record", name, item, f"{period.start.year}.csv"])),
            description=FICTION,
            user=user,
        )
        cells = [reading.cell for reading in series]
        attach(evidence=evidence, activity=activity, period=period, cells=cells, user=user)


def add_pdd(project: Project, user: User) -> None:
    """Keep a stand-in for the PDD, as the registered document and as evidence for each choice."""
    activities = {activity: choices_of(activity) for activity in project.activities.all()}
    lines = [f"{one.label.th}: {one.answer.th}" for own in activities.values() for one in own]
    content = "\n".join([FICTION, project.title_th, *lines, ""]).encode("utf-8-sig")
    pdd = add_evidence(
        project=project, content=content, name="PDD.txt", description=FICTION, user=user
    )
    add_document(evidence=pdd, kind=ProjectDocument.Kind.PDD, user=user)
    for activity, own in activities.items():
        cells = [choice.cell for choice in own if not choice.is_default]
        attach(evidence=pdd, activity=activity, period=None, cells=cells, user=user)


def add_invoice(reading: Reading, figure: Decimal, user: User) -> None:
    from tgo_portal.reports.pdf import to_pdf  # noqa: PLC0415 - WeasyPrint is slow to load

    period, activity = reading.period, reading.activity
    context = {"seller": period.project.owner, "month": reading.slot, "figure": figure}
    with translation.override("th"):
        content = to_pdf(render_to_string("demo/invoice.html", context | {"fiction": FICTION}))
    name = _invoice_name(reading)
    evidence = add_evidence(
        project=period.project, content=content, name=name, description=FICTION, user=user
    )
    attach(evidence=evidence, activity=activity, period=period, cells=[reading.cell], user=user)


def confirm_invoice(reading: Reading, user: User) -> None:
    """Say that the invoice supports a reading that has been corrected to agree with it."""
    period, activity = reading.period, reading.activity
    invoice = period.project.evidence.get(name=_invoice_name(reading))
    confirm(evidence=invoice, activity=activity, period=period, cells=[reading.cell], user=user)


def _invoice_name(reading: Reading) -> str:
    return f"invoice-{reading.slot}.pdf"


def add_generator_meter(activity: Activity, since: date, user: User) -> None:
    meter = Meter(
        activity=activity,
        parameter="EG_PJ",
        name="มิเตอร์เครื่องกำเนิดไฟฟ้า",
        serial="DEMO-0001",
        capacity_kw=Decimal(1000),
    )
    save_meter(meter=meter, user=user)
    until = date(since.year + 2, 12, 31)
    calibration = Calibration(meter=meter, calibrated_on=since, valid_until=until)
    save_calibration(calibration=calibration, user=user)


def add_utility_meters(activity: Activity, user: User) -> None:
    """Register a billing meter for each series of bought electricity that needs a meter."""
    for series in activity.setup.requirements.readings:
        if series.parameter.instrument and series.parameter.per is SUPPLY:
            name = f"มิเตอร์ของการไฟฟ้า ({series.parameter.label.th})"
            meter = Meter(activity=activity, **series.key._asdict(), name=name, utility=True)
            save_meter(meter=meter, user=user)


def add_weighbridge(period: MonitoringPeriod, user: User) -> None:
    """Register a weighbridge that was calibrated late, and whose repair left a gap to estimate."""
    reading = period.readings.filter(parameter="BR").order_by("item", "slot")[0]
    activity, name = reading.activity, "เครื่องชั่งรถบรรทุก"
    meter = Meter(activity=activity, parameter="BR", name=name)
    meter.serial, meter.maximum_error = "DEMO-0002", Decimal("0.5")
    save_meter(meter=meter, user=user)
    day, until = period.start + timedelta(days=45), date(period.start.year + 3, 12, 31)
    calibration = Calibration(meter=meter, calibrated_on=day, valid_until=until)
    save_calibration(calibration=calibration, user=user)
    details = {"method": "truck_capacity", "days": 6, "note": FICTION, "small_users": True}
    save_estimates(period=period, activity=activity, changes={reading.cell: details}, user=user)


def _monthly_record(readings: list[Reading]) -> bytes:
    lines = [f"{reading.slot},{reading.value},{reading.unit}" for reading in readings]
    return "\n".join([FICTION, "month,value,unit", *lines, ""]).encode("utf-8-sig")
