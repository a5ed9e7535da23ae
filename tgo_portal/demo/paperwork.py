"""Evidence and a meter for the demo's finished years."""

from datetime import date
from decimal import Decimal
from itertools import groupby

from django.template.loader import render_to_string
from django.utils import translation

from tgo_portal.accounts.models import User
from tgo_portal.evidence.actions.attachments import add_evidence, attach
from tgo_portal.evidence.actions.meters import save_calibration, save_meter
from tgo_portal.evidence.models import Calibration, Meter
from tgo_portal.monitoring.models import MonitoringPeriod, Reading
from tgo_portal.projects.models import Activity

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


def add_invoice(reading: Reading, figure: Decimal, user: User) -> None:
    from tgo_portal.reports.pdf import to_pdf  # noqa: PLC0415 - WeasyPrint is slow to load

    period, activity = reading.period, reading.activity
    context = {"seller": period.project.owner, "month": reading.slot, "figure": figure}
    with translation.override("th"):
        content = to_pdf(render_to_string("demo/invoice.html", context | {"fiction": FICTION}))
    name = f"invoice-{reading.slot}.pdf"
    evidence = add_evidence(
        project=period.project, content=content, name=name, description=FICTION, user=user
    )
    attach(evidence=evidence, activity=activity, period=period, cells=[reading.cell], user=user)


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


def _monthly_record(readings: list[Reading]) -> bytes:
    lines = [f"{reading.slot},{reading.value},{reading.unit}" for reading in readings]
    return "\n".join([FICTION, "month,value,unit", *lines, ""]).encode("utf-8-sig")
