"""The `serve` command, which runs a whole site on one machine."""

import errno
import os
import shlex
import socket
import sys
from argparse import ArgumentTypeError
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import connections

from tgo_portal.accounts.models import User
from tgo_portal.operations import processes


def port_number(written: str) -> int:
    if not written.isdecimal() or int(written) > 65535:
        raise ArgumentTypeError(f"{written!r} is not a port: give a number from 0 to 65535")
    return int(written)


class Command(BaseCommand):
    help = "Bring the database up to date, then run the web server and the task worker."

    def add_arguments(self, parser: CommandParser) -> None:
        port = os.environ.get("PORT") or "8000"
        parser.add_argument("--data", metavar="DIR", help="the site's folder (default: $DATA_DIR)")
        parser.add_argument("--host", default="127.0.0.1", help="default: this machine only")
        parser.add_argument("--port", type=port_number, default=port, help="default: $PORT or 8000")
        parser.add_argument("--demo", action="store_true", help="fill a new site with fiction")

    def handle(self, *_: Any, host: str, port: int, demo: bool, **__: Any) -> None:
        if demo and settings.PRODUCTION:
            raise CommandError("The demo's passwords are public, so it is not for an https site.")
        with self.listen(host, port) as listener:
            self.prepare(demo=demo)
            try:
                processes.Supervisor(listener, self.say).run(
                    when_ready=lambda: self.greet(listener)
                )
            except processes.WebServerStopped as error:
                raise CommandError(str(error)) from None
        self.say("Stopped.")

    def listen(self, host: str, port: int) -> socket.socket:
        try:
            return processes.listen(host, port)
        except OSError as error:
            if error.errno == errno.EADDRINUSE:
                advice = "Stop what is using it, or choose another with --port or PORT."
                raise CommandError(f"Port {port} is already in use. {advice}") from None
            raise CommandError(f"Cannot listen on {host}, port {port}: {error.strerror}") from None

    def prepare(self, *, demo: bool) -> None:
        self.say(f"Preparing the site in {settings.DATA_DIR} …")
        call_command("migrate", interactive=False, verbosity=0)
        if settings.STATIC_ROOT:
            call_command("collectstatic", interactive=False, verbosity=0)
        if demo:
            call_command("demo", stdout=self.stdout)

    def greet(self, listener: socket.socket) -> None:
        host, port = processes.reachable(listener)
        address = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
        if not User.objects.exists():
            self.say("\nThis site has no users. For a link that makes you its first admin, run:\n")
            self.say(f"    {_first_admin_command(port)}\n")
        connections.close_all()
        self.say(f"\nTGO Portal is running at {address}/ (Ctrl-C stops it)")

    def say(self, words: str) -> None:
        self.stdout.write(words)
        self.stdout.flush()


def _first_admin_command(port: int) -> str:
    program = [sys.executable, sys.argv[0]] if sys.argv[0].endswith(".py") else [sys.argv[0]]
    arguments = ["invite", "you@example.org", "Your organisation", "--role", "admin"]
    prefix = "" if settings.SITE_URL or port == 8000 else f"PORT={port} "
    return prefix + shlex.join([*program, *arguments, "--data", str(settings.DATA_DIR)])
