"""An operator's commands, run in this process against the test database."""

import io

from django.core.management import call_command
from django.db import connection

from tgo_portal.core import triggers


def manage(*arguments):
    call_command(*map(str, arguments), stdout=(printed := io.StringIO()))
    return printed.getvalue()


def empty_the_site():
    triggers.remove(connection)
    call_command("flush", interactive=False)
