"""Keep a site as this release stores it: `python -m tests.releases.keep`, once for each release.

The site is the demo, for every methodology, and the routes' world, for every kind of record.
"""

import tempfile
from pathlib import Path

from tests.operations.sites import Site
from tgo_portal.site import ASSETS, version

DESCRIBE = """
import json, pathlib
from tgo_portal.calculation.service import dossier_for
from tgo_portal.reports.documents import DocumentKind
from tgo_portal.reports.downloads import download
folder = pathlib.Path({folder!r})
totals = {{p.pk: dossier_for(p).totals.total for p in MonitoringPeriod.objects.order_by("pk")}}
(folder / "totals.json").write_text(json.dumps(totals, default=str, indent=1) + "\\n")
rendering = Rendering.objects.filter(language="th").earliest("pk")
(folder / "bundle.zip").write_bytes(download(rendering, DocumentKind.BUNDLE).getvalue())
"""


def keep(folder):
    folder.mkdir()  # what a release stored is never made again
    with tempfile.TemporaryDirectory() as scratch:
        site = Site(Path(scratch), PYTHONPATH=str(ASSETS))
        site.manage("migrate")
        site.manage("demo")
        site.evaluate("from tests.routes import world; world.build()")
        site.manage("db_worker", "--batch", "--no-reload")
        site.evaluate(DESCRIBE.format(folder=str(folder)))
        site.manage("backup", folder / "site.zip")


if __name__ == "__main__":
    keep(Path(__file__).with_name(version()))
