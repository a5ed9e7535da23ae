"""The processes of a site on one machine: the web server and the task worker."""

import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable
from http.client import HTTPConnection, HTTPException

from django.urls import reverse

from tgo_portal import site

PATIENCE = 30  # seconds that a process has to finish its work, once asked to stop
REST = 2  # seconds before a worker is replaced, so that one that cannot start does not spin


class WebServerStopped(Exception):
    pass


class Supervisor:
    """Runs the web server and the task worker until a signal comes."""

    def __init__(self, listener: socket.socket, say: Callable[[str], None]) -> None:
        self.listener, self.say = listener, say
        self.stopping = False

    def run(self, *, when_ready: Callable[[], None]) -> None:
        self._stop_on_signals()
        self.web, self.worker = self._start_web(), self._start_worker()
        try:
            while self._keep_going() and not self._answers():
                time.sleep(0.1)
            if not self.stopping:
                when_ready()
            while self._keep_going():
                time.sleep(0.2)
        finally:
            _stop(self.web, self.worker)

    def _stop_on_signals(self) -> None:
        def stop(*_: object) -> None:
            self.stopping = True

        signal.signal(signal.SIGINT, stop)
        signal.signal(signal.SIGTERM, stop)
        if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # as it is under nohup
            signal.signal(signal.SIGHUP, stop)

    def _keep_going(self) -> bool:
        if self.worker.poll() is not None and not self.stopping:
            self.say(f"The task worker stopped (status {self.worker.returncode}); restarting it.")
            time.sleep(REST)
            self.worker = self._start_worker()
        if self.web.poll() is not None and not self.stopping:
            raise WebServerStopped(f"The web server stopped (status {self.web.returncode}).")
        return not self.stopping

    def _start_web(self) -> subprocess.Popen[bytes]:
        number = self.listener.fileno()
        options = ["--config=python:tgo_portal.gunicorn", "--log-level=warning"]
        command = [sys.executable, "-Pm", "gunicorn", *options, f"--bind=fd://{number}"]
        return subprocess.Popen(command, pass_fds=[number], env=_environment())

    def _start_worker(self) -> subprocess.Popen[bytes]:
        options = ["--no-reload", "--no-startup-delay", "--interval=0.5", "--verbosity=0"]
        command = [sys.executable, "-Pm", "django", "db_worker", *options]
        return subprocess.Popen(command, env=_environment())

    def _answers(self) -> bool:
        connection = HTTPConnection(*reachable(self.listener), timeout=1)
        try:
            connection.request("GET", reverse("operations:health"), headers={"Host": "localhost"})
            return connection.getresponse().status == 200
        except (OSError, HTTPException):
            return False
        finally:
            connection.close()


def listen(host: str, port: int) -> socket.socket:
    """Open the port here for gunicorn, so that what answers on it can only be this site."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    return socket.create_server((host, port), family=family)


def reachable(listener: socket.socket) -> tuple[str, int]:
    host, port, *_ = listener.getsockname()
    return {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host), port


def _environment() -> dict[str, str]:
    """Return the children's environment, with a path on which they find an uninstalled checkout."""
    paths = [] if site.INSTALLED else [str(site.ASSETS)]
    paths += filter(None, [os.environ.get("PYTHONPATH")])
    return {**os.environ, "PYTHONPATH": os.pathsep.join(paths)}


def _stop(*processes: subprocess.Popen[bytes]) -> None:
    for process in processes:
        process.terminate()
    for process in processes:
        try:
            process.wait(PATIENCE)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
