import pytest

from tests import factories
from tests.editions import second_edition
from tgo_portal.projects.setup import SetupValue


@pytest.fixture
def canteen(project, monkeypatch):
    """Food waste under the first edition, with decay, once the second has been issued."""
    second_edition.publish(monkeypatch)
    activity = factories.make_activity(
        project,
        second_edition.FIRST.code,
        name="Canteen",
        sources=["W"],
        options={"landfill": "managed_anaerobic", "landfill_model": "decay"},
        values=[SetupValue("distance", value="80", note="Map")],
    )
    return factories.register_meters(activity)
