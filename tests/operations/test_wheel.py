import subprocess
import sys
import zipfile

import pytest
from hatchling.builders.wheel import WheelBuilder

from tgo_portal.site import ASSETS

SIGN_IN_PAGE = """
import re
from django.test import Client
from tgo_portal import site
client = Client(HTTP_HOST="localhost")
page = client.get("/accounts/login/").text
paths = [*re.findall('"(/static/[^"]+)"', page), "/static/fonts/Sarabun-Regular.ttf"]
print(site.INSTALLED, "เข้าสู่ระบบ" in page, {client.get(path).status_code for path in paths})
"""


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    [wheel] = WheelBuilder(str(ASSETS)).build(directory=str(folder), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder / "installed")
    return folder / "installed"


def files_in(folder):
    found = (path for path in folder.rglob("*") if path.is_file())
    return {p.relative_to(folder) for p in found if p.suffix != ".pyc" and p.name != ".DS_Store"}


@pytest.mark.parametrize("name", ["methodologies", "tgo_portal", "templates", "static"])
def test_the_wheel_holds_every_file(unpacked, name):
    inside = unpacked / "tgo_portal" if name in {"templates", "static"} else unpacked
    assert files_in(ASSETS / name) - files_in(inside / name) == set()


def test_the_library_is_typed(unpacked):
    assert (unpacked / "methodologies" / "py.typed").exists()


def test_it_serves_a_page_away_from_the_checkout(unpacked, tmp_path):
    program = [sys.executable, "-c", "from tgo_portal.cli import main; main()"]
    printed = subprocess.check_output(
        [*program, "shell", "--verbosity=0", "--command", SIGN_IN_PAGE],
        cwd=tmp_path,
        env={"PYTHONPATH": str(unpacked), "PYTHONUTF8": "1"},
    )
    assert printed.strip() == b"True True {200}"
    assert (tmp_path / "tgo-portal-data" / "secret_key").exists()
