import pytest

from tgo_portal.calculation.actions import freeze
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.monitoring.models import Status
from tgo_portal.reports import documents
from tgo_portal.reports.actions.preparing import keep_files


@pytest.fixture
def snapshot(filled_period):
    frozen = freeze(filled_period, live_dossier(filled_period))
    filled_period.status = Status.SUBMITTED
    filled_period.save()
    keep_files(snapshot=frozen)
    return frozen


@pytest.fixture
def renders(monkeypatch):
    """Each render is instant and differs from the last. Set `raises` to make the next ones fail."""

    class Renders(list):
        raises = None

        def __call__(self, kind, dossier, language, on_page):
            if self.raises:
                raise self.raises
            self.append((kind, language))
            return f"{kind} {language} {len(self)}".encode()

    monkeypatch.setattr(documents, "render", made := Renders())
    return made
