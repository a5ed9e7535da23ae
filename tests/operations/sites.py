"""Whole sites, run as plain processes on loopback, each with a folder and a database of its own."""

import os
import subprocess
import sys
import time
from http.client import HTTPConnection
from http.cookies import SimpleCookie
from urllib.parse import urlencode

from tgo_portal.site import ASSETS

PATIENCE = 180
PROGRAMS = {
    "tgo-portal": [sys.executable, str(ASSETS / "manage.py")],
    "gunicorn": [sys.executable, "-m", "gunicorn"],
    "python": [sys.executable],
}


class Site:
    def __init__(self, folder, **environment):
        self.folder, self.processes = folder, []
        inherited = ("PATH", "HOME", "LANG", "TMPDIR", "PGPASSWORD", "DYLD_FALLBACK_LIBRARY_PATH")
        self.environment = {name: os.environ[name] for name in inherited if name in os.environ}
        self.environment |= {"DATA_DIR": str(folder / "data"), "WEB_CONCURRENCY": "1"} | environment
        self.log = folder / "log"

    def run(self, program, *arguments, check=True, **options):
        done = subprocess.run(
            [*PROGRAMS[program], *map(str, arguments)],
            env=self.environment,
            capture_output=True,
            timeout=PATIENCE,
            check=False,
            **options,
        )
        assert not (check and done.returncode), (done.stdout + done.stderr).decode()
        return done

    def manage(self, *arguments, **options):
        return self.run("tgo-portal", *arguments, **options)

    def evaluate(self, code):
        return self.manage("shell", "--verbosity=0", "--command", code).stdout.decode().strip()

    def start(self, program, *arguments, **options):
        with self.log.open("ab") as log:
            command = [*PROGRAMS[program], *map(str, arguments)]
            options = {
                "env": self.environment,
                "cwd": ASSETS,
                "stdout": log,
                "stderr": log,
            } | options
            self.processes.append(subprocess.Popen(command, **options))
        return self.processes[-1]

    def wait_for(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not (found := condition()):
            assert time.monotonic() < deadline, self.log.read_text()
            assert all(process.poll() is None for process in self.processes), self.log.read_text()
            time.sleep(0.1)
        return found

    def stop(self):
        for process in self.processes:
            process.terminate()
        for process in self.processes:
            process.wait(PATIENCE)


class Visitor:
    """Keeps its cookies from one server to another, as a browser does behind a load balancer."""

    def __init__(self, **headers):
        self.headers, self.cookies = headers, SimpleCookie("django_language=en")

    def ask(self, port, path, form=None):
        cookies = "; ".join(f"{name}={kept.coded_value}" for name, kept in self.cookies.items())
        headers, body = self.headers | {"Cookie": cookies}, None
        if form is not None:
            body = urlencode(form | {"csrfmiddlewaretoken": self.cookies["csrftoken"].value})
            headers["Content-Type"] = "application/x-www-form-urlencoded"
        connection = HTTPConnection("127.0.0.1", port, timeout=PATIENCE)
        connection.request("POST" if body else "GET", path, body, headers)
        answer = connection.getresponse()
        answer.text = answer.read().decode(errors="replace")
        connection.close()
        for cookie in answer.headers.get_all("Set-Cookie", []):
            self.cookies.load(cookie)
        return answer
