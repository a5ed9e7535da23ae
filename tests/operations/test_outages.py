"""One site under `serve`, whose clients, store, mail server and worker fail in turn."""

import json
import os
import re
import socket
import time
from contextlib import ExitStack, suppress
from http.client import HTTPConnection
from types import SimpleNamespace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from django.urls import reverse

from tests.operations.buckets import BUCKET, KEY
from tests.operations.sites import PATIENCE, Visitor

CLIENT_TIMEOUT = 3
LARGE = b"%PDF-1.7 " + bytes(16 * 2**20)  # more than the system's buffers take
SET_UP = """
import json
from django.test import Client
from tests import factories
from tests.operations import tasks
from tgo_portal.notifications.actions import notify
user = factories.make_user()
project = factories.make_project(user)
client = Client()
client.force_login(user)
notify([user], lambda: "The period was verified.", url="/")
tasks.kill_the_first_worker.using(priority=-1).enqueue({folder!r})
print(json.dumps([client.cookies["sessionid"].value, project.pk]))
"""


def test_a_site_keeps_answering_and_loses_nothing(new_site, stand_in_bucket, closed_port):
    site = new_site(
        PORT="0",
        CLIENT_TIMEOUT=str(CLIENT_TIMEOUT),
        EMAIL_URL=f"smtp://127.0.0.1:{closed_port.getsockname()[1]}",
        S3_BUCKET=BUCKET,
        S3_ENDPOINT_URL=stand_in_bucket.address,
        S3_ACCESS_KEY=KEY,
        S3_SECRET_KEY=KEY,
        S3_TIMEOUT=str(PATIENCE),
        AWS_EC2_METADATA_DISABLED="true",
    )
    serve = site.start("tgo-portal", "serve", process_group=0)
    port = int(site.wait_for(lambda: re.search(r"at http://[\d.]+:(\d+)", site.log.read_text()))[1])
    session, project = json.loads(site.evaluate(SET_UP.format(folder=str(site.folder))))
    visitor = Visitor()
    visitor.cookies["sessionid"] = session
    user = SimpleNamespace(visitor=visitor, port=port, page=f"/projects/{project}/documents/")
    visitor.ask(port, user.page)

    a_killed_workers_task_is_run_again_but_a_live_ones_is_not(site)
    assert "is tried again in 0:00:15. ConnectionRefusedError" in site.log.read_text()
    stalled_clients_keep_nobody_waiting(user)
    a_stalled_store_keeps_no_writer_waiting(site, user, stand_in_bucket)
    assert b"The period was verified." in the_email_once_the_port_opens(closed_port)

    serve.terminate()
    assert serve.wait(60) == 0
    with pytest.raises(ProcessLookupError):  # none of its processes is left
        os.killpg(serve.pid, 0)
    assert "Traceback" not in site.log.read_text()


def a_killed_workers_task_is_run_again_but_a_live_ones_is_not(site):
    runs = site.folder / "runs"
    site.wait_for(lambda: runs.exists() and runs.read_text().count("run") == 2)
    assert "restarting it" in site.log.read_text()
    site.manage("db_worker", "--batch", "--no-reload")
    assert runs.read_text().count("run") == 2
    (site.folder / "go").touch()


def stalled_clients_keep_nobody_waiting(user):
    assert begin_upload(user, "large.pdf", LARGE).getresponse().status == 302
    [link] = set(re.findall(r'"(/evidence/\d+/)"', user.visitor.ask(user.port, user.page).text))
    download = f"GET {link} HTTP/1.1\r\nHost: localhost\r\nCookie: {cookies(user)}\r\n\r\n"
    upload = "POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9000000\r\n\r\nsome"
    with ExitStack() as afterwards:

        def begin(sent):
            client = socket.create_connection(("127.0.0.1", user.port), PATIENCE)
            afterwards.enter_context(client).sendall(sent.encode())
            return client

        not_reading = [begin(download) for _ in range(6)]  # there are four threads
        assert all(client.recv(12) == b"HTTP/1.1 200" for client in not_reading)
        stalled = [begin(sent) for sent in ["", "GET / HTTP/1.1\r\nHo", upload] * 100]
        begin(upload).close()
        assert Visitor().ask(user.port, "/health/").status == 200

        slow = begin_upload(user, "slow.pdf", b"%PDF- slow", seconds=CLIENT_TIMEOUT + 1)
        assert slow.getresponse().status == 302
        assert all(received(client) < len(LARGE) for client in [*stalled, *not_reading])
    assert "slow.pdf" in user.visitor.ask(user.port, user.page).text


def a_stalled_store_keeps_no_writer_waiting(site, user, bucket):
    bucket.answering.clear()
    calls = len(bucket.methods)
    waiting = begin_upload(user, "stalled.pdf", b"%PDF- stalled")
    site.wait_for(lambda: len(bucket.methods) > calls)
    written = user.visitor.ask(user.port, reverse("set_language"), {"language": "en"})
    assert written.status == 302
    assert Visitor().ask(user.port, "/health/").status == 200
    bucket.answering.set()  # which drops the call, for the portal to make again
    assert waiting.getresponse().status == 302
    assert "stalled.pdf" in user.visitor.ask(user.port, user.page).text


def the_email_once_the_port_opens(port):
    port.listen()
    port.settimeout(PATIENCE)
    with port.accept()[0] as sender, sender.makefile("rb") as lines:
        for reply in (b"220", b"250", b"250", b"250"):
            sender.sendall(reply + b" ok\r\n")
            lines.readline()
        sender.sendall(b"354 ok\r\n")
        message = b"".join(iter(lines.readline, b".\r\n"))
        sender.sendall(b"250 ok\r\n221 ok\r\n")
        lines.readline()
    return message


def begin_upload(user, name, content, seconds=0):
    """Send a document, in pieces over so many seconds, and return the connection."""
    form = {"kind": "pdd"}
    form["csrfmiddlewaretoken"] = user.visitor.cookies["csrftoken"].value
    body = encode_multipart(BOUNDARY, form | {"uploads": SimpleUploadedFile(name, content)})
    headers = {"Content-Type": MULTIPART_CONTENT, "Content-Length": len(body)}
    headers |= {"Cookie": cookies(user), "Connection": "close"}
    connection = HTTPConnection("127.0.0.1", user.port, timeout=PATIENCE)
    connection.request("POST", user.page, headers=headers)
    slowly = 10 * seconds
    for place in range(slowly):
        connection.send(body[place : place + 1])
        time.sleep(0.1)
    connection.send(body[slowly:])
    return connection


def cookies(user):
    return "; ".join(f"{name}={kept.coded_value}" for name, kept in user.visitor.cookies.items())


def received(client):
    """Count what arrives until the server closes the connection."""
    count = 0
    with suppress(ConnectionResetError):
        while chunk := client.recv(2**20):
            count += len(chunk)
    return count
