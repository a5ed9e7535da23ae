"""Note the figure that each existing attachment supports, and mark imported files.

An imported file supports what it put in the cell, so a figure overtyped since is not covered. Any
other file is trusted for the figure as it stands. Submitted periods are left as they are.
"""

from decimal import Decimal, InvalidOperation
from typing import Any

from django.db import migrations


def plain(written: Any) -> str:
    try:
        digits = format(Decimal(written), "f")
    except InvalidOperation:  # a word, for a value that is a choice
        return str(written)
    return digits.rstrip("0").rstrip(".") if "." in digits else digits


def mark_imported_files(apps: Any, schema_editor: Any) -> None:
    imports = apps.get_model("imports", "Import").objects
    files = apps.get_model("evidence", "Evidence").objects
    for project, sha256 in set(imports.values_list("evidence__project", "evidence__sha256")):
        files.filter(project=project, sha256=sha256).update(kind="transcription")


def note_readings(apps: Any, schema_editor: Any) -> None:
    periods = apps.get_model("monitoring", "MonitoringPeriod").objects
    for period in periods.filter(status__in=["draft", "returned"]).values_list("pk", flat=True):
        note_period(apps, period)


def note_period(apps: Any, period: int) -> None:
    place = ("activity", "parameter", "item", "slot")
    readings = apps.get_model("monitoring", "Reading").objects.filter(period=period)
    held = {tuple(at): (v, unit) for v, unit, *at in readings.values_list("value", "unit", *place)}
    imports = apps.get_model("imports", "Import").objects.filter(period=period).order_by("pk")
    imported = {
        (file, activity, *row[:3]): row[3]
        for file, activity, replaced in imports.values_list("evidence", "activity", "replaced")
        for row in replaced
    }
    attachments = apps.get_model("evidence", "Attachment").objects
    rows = list(attachments.filter(period=period))
    for row in rows:
        at = (row.activity_id, row.parameter, row.item, row.slot)
        if at in held:
            value, unit = held[at]
            row.figure = f"{plain(imported.get((row.evidence_id, *at)) or value)} {unit}"
    attachments.bulk_update(rows, ["figure"], batch_size=500)


def note_fixed_values(apps: Any, schema_editor: Any) -> None:
    """A file was on a whole series. It is now on each of the series' own values."""
    values = apps.get_model("projects", "FixedValue").objects.order_by("slot")
    for row in list(apps.get_model("evidence", "Attachment").objects.filter(period=None)):
        own = values.filter(activity=row.activity_id, parameter=row.parameter, item=row.item)
        for slot, value, pick in own.values_list("slot", "value", "pick"):
            row.slot, row.figure = slot, plain(value) if value else pick
            row.save()
            row.pk = None  # the next is a copy


class Migration(migrations.Migration):
    dependencies = [
        ("evidence", "0003_figures_and_documents"),
        ("imports", "0001_initial"),
    ]

    operations = [
        migrations.RunPython(step, migrations.RunPython.noop)
        for step in (mark_imported_files, note_readings, note_fixed_values)
    ]
