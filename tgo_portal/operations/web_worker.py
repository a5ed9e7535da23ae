"""A gunicorn worker whose connections are handled by Waitress.

gunicorn's own workers give a thread to a client for as long as it takes, so a few stalled ones stop
the site. Waitress reads each whole request before a thread sees it, and sends the answer after the
thread has gone. gunicorn still runs, watches and replaces the processes.
"""

import logging
import os
import sys
import time
from collections.abc import Iterable
from typing import Any
from wsgiref.types import StartResponse, WSGIEnvironment

from django.conf import settings
from gunicorn.workers.base import Worker
from waitress import wasyncore
from waitress.channel import HTTPChannel
from waitress.server import BaseWSGIServer, create_server

from .web_connections import Connection

MOST_CONNECTIONS = 250  # each can hold three of the 1,024 files that a process may usually open
STILL_SENDING = 2  # seconds of silence, after which a client does not delay a stop


class WebWorker(Worker):  # type: ignore[misc]
    def run(self) -> None:
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a short queue is no fault
        self.watched: dict[int, Any] = {}
        listeners = self._listen()
        while self.alive and os.getppid() == self.ppid:
            self._serve_briefly()
        for listener in listeners:
            listener.accepting = False
        deadline = time.monotonic() + self.cfg.graceful_timeout
        while any(map(_is_busy, self._connections())) and time.monotonic() < deadline:
            self._serve_briefly()

    def _listen(self) -> list[BaseWSGIServer]:
        create_server(
            self._application,
            map=self.watched,
            sockets=[listener.sock for listener in self.sockets],
            threads=self.cfg.threads,
            backlog=self.cfg.backlog,
            connection_limit=sys.maxsize,  # at its limit, Waitress would refuse /health/ too
            channel_timeout=sys.maxsize,  # it never closes a client that has stopped reading
            outbuf_high_watermark=sys.maxsize,  # above it, a thread would wait for the client
            recv_bytes=2**16,
            clear_untrusted_proxy_headers=False,  # Django's settings say which to believe
            log_socket_errors=False,
        )
        listeners = [one for one in self.watched.values() if isinstance(one, BaseWSGIServer)]
        for listener in listeners:
            listener.channel_class = Connection
        return listeners

    def _application(self, environ: WSGIEnvironment, start: StartResponse) -> Iterable[bytes]:
        """Believe a trusted proxy's word that it was reached by HTTPS, as gunicorn does."""
        is_trusted = {"*", environ["REMOTE_ADDR"]} & {"localhost", *self.cfg.forwarded_allow_ips}
        if is_trusted and environ.get("HTTP_X_FORWARDED_PROTO") == "https":
            environ["wsgi.url_scheme"] = "https"
        response: Iterable[bytes] = self.wsgi(environ, start)
        return response

    def _serve_briefly(self) -> None:
        self.notify()
        wasyncore.poll2(0.5, self.watched)
        self._drop_silent_clients()

    def _drop_silent_clients(self) -> None:
        """Drop those silent for too long and, to make room, those silent for longest."""
        connections = self._connections()
        excess, limit = len(connections) - MOST_CONNECTIONS, time.time() - settings.CLIENT_TIMEOUT
        waiting = sorted((c for c in connections if not c.requests), key=lambda c: c.last_activity)
        for place, connection in enumerate(waiting):
            if place < excess or connection.last_activity < limit:
                connection.handle_close()

    def _connections(self) -> list[HTTPChannel]:
        return [one for one in list(self.watched.values()) if isinstance(one, HTTPChannel)]


def _is_busy(connection: HTTPChannel) -> bool:
    is_in_transit = connection.request is not None or connection.total_outbufs_len > 0
    is_moving = time.time() - connection.last_activity < STILL_SENDING
    return bool(connection.requests) or (is_in_transit and is_moving)
