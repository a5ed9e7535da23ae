"""Receiving a large upload when the temporary folder is full or read-only."""

import logging
from contextlib import suppress
from typing import Any, NoReturn

from django.core.files.uploadedfile import SimpleUploadedFile, UploadedFile
from django.core.files.uploadhandler import TemporaryFileUploadHandler

from .errors import StoreError, disk_error

logger = logging.getLogger(__name__)


class UploadHandler(TemporaryFileUploadHandler):
    """Puts a failure off until the file is read, so that the rest of its form still arrives."""

    failure: StoreError | None = None

    def new_file(self, *args: Any, **kwargs: Any) -> None:
        self.failure = None
        try:
            super().new_file(*args, **kwargs)
        except OSError as error:
            self._fail(error)

    def receive_data_chunk(self, raw_data: bytes, start: int) -> None:
        if self.failure:
            return
        try:
            self.file.write(raw_data)
            self.file.flush()
        except OSError as error:
            self._fail(error)
            with suppress(OSError):
                self.file.close()

    def file_complete(self, file_size: int) -> "UploadedFile[Any] | None":
        if self.failure:
            return _LostUpload(self.file_name or "", file_size, self.failure)
        return super().file_complete(file_size)

    def _fail(self, error: OSError) -> None:
        self.failure = disk_error(error, "the temporary folder")
        logger.error("%s", self.failure)


class _LostUpload(SimpleUploadedFile):
    def __init__(self, name: str, size: int, failure: StoreError) -> None:
        super().__init__(name, b"")
        self.size, self.failure = size, failure

    def read(self, *_: Any) -> NoReturn:
        raise self.failure
