from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from methodologies.engine.cells import Cell
from tests import factories
from tests.evidence.conftest import PDF
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import describe
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.evidence.models import Calibration, Evidence, Meter

DAYS = {"calibrated_on": "01/06/2566", "valid_until": "31/05/2024"}


@pytest.fixture
def add(signed_in, project, activity):
    def add(**fields):
        data = {"name": "Generator", "measures": f"{activity.pk}|EG_PJ|"} | fields
        return signed_in.post(reverse("evidence:new_meter", args=[project.pk]), data, follow=True)

    return add


@pytest.fixture
def meter(add):
    add(serial="A-1", capacity_kw="1,063")
    return Meter.objects.get()


def calibrate(client, meter, **fields):
    data = DAYS | {"upload": SimpleUploadedFile("certificate.pdf", PDF)} | fields
    return client.post(reverse("evidence:new_calibration", args=[meter.pk]), data, follow=True)


def test_a_meter_and_its_certificate_reach_the_dossier(signed_in, meter, period):
    assert "Calibration lapsed" in calibrate(signed_in, meter).text
    [record] = live_dossier(period).activities[0].meters
    [calibration] = record.calibrations
    assert (record.serial, record.capacity_kw, record.measures) == (
        "A-1",
        1063,
        Cell("EG_PJ", "", ""),
    )
    assert calibration.calibrated_on == date(2023, 6, 1)
    assert calibration.certificate.name == "certificate.pdf"


def test_the_dossier_has_only_meters_that_served_in_the_period(add, period):
    add(name="Before", removed_on="31/12/2023")
    add(name="During", removed_on="01/01/2024")
    add(name="After", installed_on="01/01/2025")
    assert [meter.name for meter in live_dossier(period).activities[0].meters] == ["During"]


@pytest.mark.parametrize(
    ("fields", "refusal"),
    [
        ({"serial": "A-1"}, "already has a meter of this name"),
        ({"capacity_kw": "0"}, "capacity above 0"),
        ({"installed_on": "02/01/2024", "removed_on": "01/01/2024"}, "before the meter entered"),
        ({"measures": "0|EG_PJ|"}, "Select a valid choice"),
    ],
)
def test_a_meter_is_refused(add, meter, fields, refusal):
    assert refusal in add(**fields).text
    assert Meter.objects.get() == meter


def test_only_energy_has_a_rated_capacity(add, project):
    flare = factories.make_activity(project, sources=["V_CH4"], options={"flare": "enclosed"})
    page = add(measures=f"{flare.pk}|V_CH4|", capacity_kw="5").text
    assert "Only a meter of electricity or heat" in page


@pytest.mark.parametrize(
    ("fields", "refusal"),
    [
        ({"valid_until": "31/05/2023"}, "before the day of the calibration"),
        ({"calibrated_on": "01/01/2190", "valid_until": "01/01/2191"}, "in the future"),
    ],
)
def test_a_calibration_is_refused_with_its_certificate(signed_in, meter, fields, refusal):
    assert refusal in calibrate(signed_in, meter, **fields).text
    assert not Calibration.objects.exists()
    assert not Evidence.objects.exists()


def test_every_change_is_logged(signed_in, meter, activity):
    calibrate(signed_in, meter)
    ids = [meter.pk, Calibration.objects.get().pk]
    renamed = {"name": "Engine", "measures": f"{activity.pk}|EG_PJ|"}
    signed_in.post(reverse("evidence:edit_meter", args=ids[:1]), renamed)
    longer = DAYS | {"valid_until": "31/05/2025"}
    signed_in.post(reverse("evidence:edit_calibration", args=ids), longer)
    signed_in.post(reverse("evidence:remove_calibration", args=ids))
    signed_in.post(reverse("evidence:remove_meter", args=ids[:1]))
    entries = Entry.objects.filter(subject=f"meter:{meter.pk}").order_by("id")
    assert [describe(entry) for entry in entries] == [
        "Added the meter “Generator”",
        "Recorded a calibration of “Generator” on 1 Jun 2023, valid until 31 May 2024",
        "Changed the meter “Engine”",
        "Changed a calibration of “Engine”: now on 1 Jun 2023, valid until 31 May 2025",
        "Removed the calibration of “Engine” on 1 Jun 2023",
        "Removed the meter “Engine”",
    ]
