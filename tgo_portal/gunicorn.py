"""The web server's settings: `gunicorn --config python:tgo_portal.gunicorn`."""

import gc
import os

from django.urls import get_resolver

wsgi_app = "tgo_portal.wsgi"
preload_app = True  # a worker that dies is replaced at once, without loading Django again
workers = int(os.environ.get("WEB_CONCURRENCY") or min(max(os.cpu_count() or 1, 2), 4))
threads = 4  # so that a slow upload, or a browser's idle connection, does not hold a process
timeout = 120
graceful_timeout = 20
control_socket_disable = True  # it would be one file in $HOME for every server on the machine


def when_ready(server: object) -> None:
    """Load every view before the workers are forked, so that they all share it."""
    get_resolver().check()
    gc.freeze()  # or the collector now and then stops a request for 100 ms to walk over it all
