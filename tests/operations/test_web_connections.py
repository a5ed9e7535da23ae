"""A request that the web worker has no room for."""

import errno

from waitress.adjustments import Adjustments

from tgo_portal.operations.web_connections import Connection


def test_a_full_temporary_folder_is_named_once_the_request_has_arrived(monkeypatch):
    def fail(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("tempfile.TemporaryFile", fail)
    request = Connection.parser_class(Adjustments())
    request.received(b"POST / HTTP/1.1\r\nContent-Length: 2000000\r\n\r\n")
    request.received(bytes(1_000_000))
    assert not request.completed
    request.received(bytes(1_000_000))
    status, _headers, body = request.error.to_response()
    request.close()
    assert request.completed
    assert status.startswith("503")
    assert "The disk is full." in body.decode()
