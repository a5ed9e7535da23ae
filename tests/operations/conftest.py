import os
import secrets
import socket
from contextlib import ExitStack
from urllib.parse import urlsplit

import psycopg
import pytest
from django.db import connection

from tests.operations.buckets import Bucket
from tests.operations.sites import Site


@pytest.fixture
def new_site(tmp_path_factory):
    """`new_site()` is on the kind of database that the suite runs on, unless `sqlite`."""

    def new_database():
        url, name = urlsplit(os.environ["DATABASE_URL"]), f"test_site_{secrets.token_hex(6)}"
        address = f"postgres://{url.netloc}/{{}}?{url.query}"
        server = psycopg.connect(address.format("postgres"), autocommit=True)
        afterwards.callback(server.close)
        server.execute(f"CREATE DATABASE {name}")
        afterwards.callback(server.execute, f"DROP DATABASE {name} WITH (FORCE)")
        return address.format(name)

    def new_site(*, sqlite=False, **environment):
        if connection.vendor == "postgresql" and not sqlite:
            environment["DATABASE_URL"] = new_database()
        site = Site(tmp_path_factory.mktemp("site"), **environment)
        afterwards.callback(site.stop)
        return site

    with ExitStack() as afterwards:
        yield new_site


@pytest.fixture
def stand_in_bucket():
    with Bucket() as bucket:
        yield bucket


@pytest.fixture
def closed_port():
    """A port of ours that refuses connections until something listens on this socket."""
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        yield reserved
