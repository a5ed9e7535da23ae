"""The web server's settings: `gunicorn --config python:tgo_portal.gunicorn`."""

import gc
import os
from typing import Any

from django.urls import get_resolver
from gunicorn.workers.gthread import ThreadWorker

# The worker's class needs the settings, and gunicorn loads it before the application.
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "tgo_portal.settings")

wsgi_app = "tgo_portal.wsgi"
preload_app = True  # a worker that dies is replaced at once, without loading Django again
workers = int(os.environ.get("WEB_CONCURRENCY") or min(max(os.cpu_count() or 1, 2), 4))
worker_class = "tgo_portal.operations.web_worker.WebWorker"
threads = 4  # so that a slow page does not hold a process
timeout = 120  # for a process that hangs; CLIENT_TIMEOUT is the one for clients
graceful_timeout = 20
control_socket_disable = True  # it would be one file in $HOME for every server on the machine


def on_starting(server: Any) -> None:
    """Use gunicorn's own worker with the options that only it honours."""
    if server.cfg.is_ssl or server.cfg.accesslog or server.cfg.max_requests:
        server.worker_class = ThreadWorker


def when_ready(server: object) -> None:
    """Load every view before the workers are forked, so that they all share it."""
    get_resolver().check()
    gc.freeze()  # or the collector now and then stops a request for 100 ms to walk over it all
