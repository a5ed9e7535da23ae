import os
import re
import shlex
import signal
import socket
from urllib.parse import urlsplit

import pytest
from django.core.management import CommandError, call_command
from django.db import OperationalError

from tests.operations.sites import Visitor
from tgo_portal.accounts.models import User


def test_a_new_site_from_start_to_stop(new_site):
    site = new_site(PORT="0")
    folder = site.folder / "ข้อมูล ของเรา"
    serve = site.start("tgo-portal", "serve", "--data", folder, process_group=0)
    port = int(
        site.wait_for(lambda: re.search(r"at http://127.0.0.1:(\d+)", site.log.read_text()))[1]
    )
    assert (folder / "secret_key").exists()

    advice = shlex.split(re.search(r" invite .*", site.log.read_text())[0])
    path = urlsplit(site.manage(*advice).stdout.decode().split()[-1]).path
    assert "Create my account" in Visitor().ask(port, path).text
    os.killpg(serve.pid, signal.SIGINT)

    assert serve.wait(60) == 0
    with pytest.raises(ProcessLookupError):  # none of its processes is left
        os.killpg(serve.pid, 0)
    assert "Traceback" not in site.log.read_text()


def test_a_port_in_use_is_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(CommandError, match=f"Port {port} is already in use"):
            call_command("serve", port=port)


def test_a_port_must_be_one():
    with pytest.raises(CommandError, match="is not a port"):
        call_command("serve", "--port=70000")


def test_production_has_no_demo(settings):
    settings.PRODUCTION = True
    with pytest.raises(CommandError, match="passwords are public"):
        call_command("serve", "--demo")


def test_health_follows_the_database(client, db, monkeypatch):
    def fail():
        raise OperationalError

    assert client.get("/health/").json() == {"status": "ok"}
    monkeypatch.setattr(User.objects, "exists", fail)
    assert client.get("/health/").status_code == 503
