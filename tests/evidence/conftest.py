from collections import Counter
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from methodologies.engine.cells import Cell
from tests.imports.pages.steps import accept
from tgo_portal.evidence.actions.attachments import add_evidence
from tgo_portal.evidence.models import Evidence
from tgo_portal.evidence.support import Support, reading_support
from tgo_portal.monitoring.actions.readings import ReadingChange, save_readings

PDF = b"%PDF-1.7 a fictional bill"
MARCH = Cell("EG_PJ", "", "2024-03")
SHEET = "month,EG_PJ (kWh)\n" + "".join(
    f"2024-{n:02},{480_000 + n * 7919 % 5000}\n" for n in range(1, 13)
)


@pytest.fixture
def imported(signed_in, period, activity):
    data = {"file": SimpleUploadedFile("typed.csv", SHEET.encode())}
    start = reverse("imports:start", args=[period.pk, activity.pk])
    accept(signed_in.post(start, data, follow=True))
    return Evidence.objects.get(name="typed.csv")


@pytest.fixture
def type_march(period, activity, developer):
    def type_march(value):
        changes = [ReadingChange(MARCH, value and Decimal(value))]
        save_readings(period=period, activity=activity, changes=changes, user=developer)

    return type_march


@pytest.fixture
def bill(project, developer):
    return add_evidence(project=project, content=PDF, name="bill.pdf", user=developer)


def value_files(activity):
    """How many files support each fixed value, by parameter and item."""
    return Counter(activity.attachments.filter(period=None).values_list("parameter", "item"))


def supported_cells(period, activity):
    support = reading_support(period, [activity])[activity.pk]
    return {cell for cell, state in support.items() if state is Support.SOURCE}
