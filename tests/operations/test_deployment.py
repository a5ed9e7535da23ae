"""The commands of docker-compose.yml, as plain processes with production settings."""

import json
import re
import secrets
import socket
from urllib.parse import urlsplit

import pytest

from tests.operations.sites import Visitor
from tgo_portal.site import ASSETS

COMPOSE = (ASSETS / "docker-compose.yml").read_text()
SITE_URL = "https://portal.example.org"
PROXIED = {"Host": "portal.example.org", "Origin": SITE_URL, "X-Forwarded-Proto": "https"}
PASSWORD = "a password for tests"

NOTIFY = """
from tgo_portal.notifications.actions import notify
for number in range(40):
    notify(User.objects.all(), lambda: f"notice-{number}", url=f"/{number}/")
"""


def compose(service, key="command"):
    return json.loads(re.search(rf"(?ms)^  {service}:.*?{key}: (\[[^\n]*)", COMPOSE)[1])


def start_web(site):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        number = listener.fileno()
        command = [word.replace("0.0.0.0:8000", f"fd://{number}") for word in compose("web")]
        assert command != compose("web")
        site.start(*command, pass_fds=[number])
        return listener.getsockname()[1]


def test_two_web_servers_and_two_workers_are_one_site(new_site, tmp_path):
    site = new_site(
        SITE_URL=SITE_URL,
        SECRET_KEY=secrets.token_hex(32),
        STATIC_ROOT=str(tmp_path / "static"),
        EMAIL_URL=f"filemail:///{tmp_path}/mail",
        PROXY_COUNT="",
    )
    site.run(*json.loads(re.search(r"RUN (\[.*)", (ASSETS / "Dockerfile").read_text())[1]))
    site.run(*compose("migrate"))
    assert b"no issues (0 silenced)" in site.manage("check", "--deploy").stdout
    one, other = start_web(site), start_web(site)
    site.start(*compose("worker"))
    site.start(*compose("worker"))
    site.run(*(word.replace("8000", str(one)) for word in compose("web", "test")[1:]))
    site.run(*compose("worker", "test")[1:])
    assert Visitor().ask(one, "/").headers["Location"].startswith("https://")

    # A form from one server is sent to the other, and the session then holds on both.
    printed = site.manage("invite", "first@example.org", "Example office", "--role=admin").stdout
    visitor, link = Visitor(**PROXIED), printed.decode().split()[-1]
    assert link.startswith(SITE_URL)
    visitor.ask(one, urlsplit(link).path)
    form = {"name": "First admin", "password": PASSWORD, "again": PASSWORD}
    assert visitor.ask(other, urlsplit(link).path, form).status == 302
    assert visitor.cookies["sessionid"]["secure"]
    page = visitor.ask(one, "/organisations/").text
    assert "Example office" in page

    for path in re.findall(r'"(/static/[^"]+)"', page):
        assert "immutable" in visitor.ask(other, path).headers["Cache-Control"]

    guesser, guess = Visitor(**PROXIED), {"login": "first@example.org", "password": "a guess"}
    guesser.ask(one, "/accounts/login/")
    for port in (one, other, one, other, one):
        assert "is wrong" in guesser.ask(port, "/accounts/login/", guess).text
    assert "Too many" in guesser.ask(other, "/accounts/login/", guess | {"password": PASSWORD}).text

    def emailed():
        mail = "".join(path.read_text() for path in tmp_path.glob("mail/*"))
        return sorted(map(int, re.findall(rf"{SITE_URL}/(\d+)/", mail)))

    site.evaluate(NOTIFY)
    site.wait_for(lambda: len(emailed()) >= 40)
    site.stop()
    assert emailed() == list(range(40))
    assert "Traceback" not in site.log.read_text()


@pytest.mark.parametrize(
    ("name", "value"),
    [("SITE_URL", "portal.example.org"), ("TWO_FACTOR_ROLES", "admins"), ("DATABASE_URL", "db")],
)
def test_a_misspelt_setting_stops_the_site(new_site, name, value):
    done = new_site(sqlite=True, **{name: value}).manage("migrate", check=False)
    assert done.returncode == 1
    [complaint] = done.stderr.decode().splitlines()
    assert name in complaint


def test_a_command_in_the_wrong_folder_says_so(new_site):
    site = new_site(sqlite=True)
    done = site.manage("recover_account", "someone@example.org", check=False)
    assert done.returncode == 1
    assert done.stderr.decode().startswith(f"Cannot use the database in {site.folder.resolve()}")


def test_the_version_is_the_portals(new_site):
    assert re.fullmatch(rb"TGO Portal \d\S+\n", new_site(sqlite=True).manage("--version").stdout)


def test_every_variable_is_in_the_manual():
    settings = (ASSETS / "tgo_portal" / "settings.py").read_text()
    names = {*re.findall(r'env\.\w+\("(\w+)"', settings), *re.findall(r"\$\{(\w+)", COMPOSE)}
    manual = (ASSETS / "docs" / "deployment.md").read_text()
    assert {name for name in names if f"`{name}`" not in manual} == set()
