"""Make this folder's files, whose cases release 1.0.0 accepted and 1.1.0 corrects or refuses.

It is written against 1.0.0's own modules, and was run once, from the root of that release's source:
`DATA_DIR=EMPTY PYTHONPATH=. python make.py FOLDER`. Every figure and name is fictional.
"""

import os
import sys
from datetime import date
from decimal import Decimal
from pathlib import Path

import django
from django.core.management import call_command

os.environ["DJANGO_SETTINGS_MODULE"] = "tgo_portal.settings"
django.setup()
call_command("migrate", verbosity=0)

from tgo_portal.monitoring.readings import Change, save_readings

from tests import factories
from tests.verification import steps
from tgo_portal.accounts.models import Role
from tgo_portal.monitoring.models import Cell
from tgo_portal.projects.setup import Value
from tgo_portal.reports.documents import Kind
from tgo_portal.reports.downloads import download
from tgo_portal.reports.models import Rendering

BIOMASS, BY_DEFAULT = "T-VER-P-TOOL-02-02", {"scale": "small", "transport": "default"}
developer, verifier = factories.make_user(), factories.make_user(Role.VERIFIER)


def new_project(title):
    project = factories.make_project(developer, title_en=title)
    steps.engage(project, verifier)
    return project


def amount(period, activity, parameter, value):
    change = Change(Cell(parameter, "", str(period.start.year)), Decimal(value))
    save_readings(period=period, activity=activity, changes=[change], user=developer)


mill = new_project("Corrected")
boiler = factories.make_activity(
    mill, BIOMASS, name="Boiler", sources=["BE_host", ("BR", "husk")], options=BY_DEFAULT,
    blocks=["residues"],
    values=[Value("scenario", "husk", value="B3"), Value("surplus_shown", "husk", value="true")],
)  # fmt: skip
for year, baseline in ((2023, 21400), (2024, 100), (2025, 5000)):
    period = factories.make_period(mill, date(year, 1, 1), date(year, 12, 31))
    factories.fill(period, boiler, "BR", 2500, "husk")
    amount(period, boiler, "BE_host", baseline)
    if year < 2025:
        submission = steps.in_review(period, verifier)
    if year == 2023:
        steps.opine(submission, verifier)

estate = new_project("Refused")
farm = factories.make_activity(
    estate, "T-VER-METH-WM-08", name="Farm", sources=[("N_p", "sow"), "nd"],
    options={"baseline": "volatile_solids", "herd_average": "period_days"},
)  # fmt: skip
field = factories.make_activity(
    estate, BIOMASS, name="Field", sources=["BE_host", "A_FTM"], options=BY_DEFAULT,
    blocks=["fertiliser"],
    values=[Value("displaced_households", value="0"), Value("displaced_production", value="0")],
)  # fmt: skip
flares = factories.make_activity(
    estate, name="Flares", sources=[("V_CH4", "east"), ("V_CH4", "west")], options={"flare": "open"}
)
period = factories.make_period(estate, date(2024, 1, 1), date(2024, 2, 29))
for parameter, value in (("N_p", 900), ("N_da", 29)):
    factories.fill(period, farm, parameter, value, "sow")
for parameter, value in (("nd", 29), ("MS_BL", 1), ("MS_P", 0)):
    factories.fill(period, farm, parameter, value)
amount(period, field, "BE_host", 900)
amount(period, field, "A_FTM", 40)
for item, value in (("east", "3.3"), ("west", "4.1")):
    factories.fill(period, flares, "V_CH4", value, item)
steps.in_review(period, verifier)

folder = Path(sys.argv[1])
call_command("backup", folder / "backup.zip")
call_command("db_worker", "--batch", "--no-reload")
renderings = Rendering.objects.filter(language="en").order_by("pk")
for name, rendering in (("corrected", renderings.first()), ("refused", renderings.last())):
    (folder / f"{name}.zip").write_bytes(download(rendering, Kind.BUNDLE).getvalue())
