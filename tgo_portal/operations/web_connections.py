"""How the web worker's connections differ from Waitress's own."""

import io
import logging

from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.task import WSGITask
from waitress.utilities import Error

from tgo_portal.core.formats import written_in_both
from tgo_portal.core.stores.errors import disk_error

logger = logging.getLogger(__name__)


class _Unavailable(Error):  # type: ignore[misc]
    code, reason = 503, "Service Unavailable"


class _Discarded(io.BytesIO):
    """A body that is not kept. It is still read to its end, so that the client hears why."""

    def append(self, data: bytes) -> None:
        pass

    def __len__(self) -> int:
        return 0


class _Request(HTTPRequestParser):  # type: ignore[misc]
    def received(self, data: bytes) -> int:
        """Take in some of a request. If the temporary folder cannot hold it, say why."""
        try:
            return int(super().received(data))
        except OSError as error:
            failure = disk_error(error, "the temporary folder")
            logger.error("%s", failure)
            words = written_in_both(lambda: failure.message)
            self.error, self.body_rcv.buf = _Unavailable(f"{words.th}\n{words.en}"), _Discarded()
            return int(super().received(data))


class _Task(WSGITask):  # type: ignore[misc]
    def finish(self) -> None:
        """Close on a client that asks again before it has read, or answers would pile up."""
        super().finish()
        if len(self.channel.requests) > 1 and self.channel.total_outbufs_len:
            self.close_on_finish = True


class Connection(HTTPChannel):  # type: ignore[misc]
    parser_class, task_class = _Request, _Task

    def handle_close(self) -> None:
        """Free an unfinished upload's temporary file at once."""
        super().handle_close()
        if self.request is not None:
            self.request.close()
