"""Stored files in an S3 bucket.

Files are read and written with single requests. django-storages begins with a HEAD, whose answer
cannot tell a missing file from a missing bucket, and then multiplies the retries.
"""

import logging
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any

from botocore import exceptions
from botocore.config import Config
from django.core.files.base import ContentFile, File
from storages.backends.s3 import S3Storage

from .errors import Cause, StoreError

ATTEMPTS = 2

_CAUSES_BY_CODE = {
    "RequestTimeTooSkewed": Cause.OTHER,  # a 403 that is no fault of the key
    "NoSuchBucket": Cause.NO_BUCKET,
    "InvalidBucketName": Cause.NO_BUCKET,
}
_CAUSES_BY_STATUS = {401: Cause.WRONG_KEY, 403: Cause.WRONG_KEY, 507: Cause.FULL}
_SETTINGS_TO_CHECK = {
    Cause.WRONG_KEY: "S3_ACCESS_KEY, S3_SECRET_KEY and what the key may do",
    Cause.NO_BUCKET: "S3_BUCKET",
    Cause.FULL: "the store's free space",
}

logger = logging.getLogger(__name__)


class BucketStore(S3Storage):  # type: ignore[misc]
    def __init__(self, *, timeout: float, **options: Any) -> None:
        retries = {"mode": "standard", "total_max_attempts": ATTEMPTS}
        config = Config(connect_timeout=timeout, read_timeout=timeout, retries=retries)
        super().__init__(client_config=config, **options)
        self._pause = timeout * ATTEMPTS
        self._stall: StoreError | None = None
        self._next_try = 0.0

    def __str__(self) -> str:
        return f"the bucket {self.bucket_name}"

    def listdir(self, name: str) -> tuple[list[str], list[str]]:
        with self._explained():
            folders, names = super().listdir(name)
        return folders, names

    def _open(self, name: str, mode: str = "rb") -> "File[bytes]":
        if mode != "rb":
            raise ValueError("A stored file is only read, or saved whole.")
        with self._explained():
            client = self.connection.meta.client
            try:
                body = client.get_object(Bucket=self.bucket_name, Key=name)["Body"]
            except client.exceptions.NoSuchKey:
                raise FileNotFoundError(name) from None
            with closing(body):
                return ContentFile(body.read(), name)

    def _save(self, name: str, content: "File[bytes]") -> str:
        with self._explained():
            client = self.connection.meta.client
            client.put_object(Bucket=self.bucket_name, Key=name, Body=content.read())
        return name

    @contextmanager
    def _explained(self) -> Iterator[None]:
        self._refuse_while_stalled()
        stall = None
        try:
            yield
        except (exceptions.BotoCoreError, exceptions.ClientError, ValueError) as error:
            cause = _cause_of(error)
            settings = _SETTINGS_TO_CHECK.get(cause, "S3_ENDPOINT_URL, S3_REGION and the store")
            failure = StoreError(cause, f"Check {settings}. In {self}: {error}")
            logger.error("%s", failure)
            if cause == Cause.STALLED:
                stall, self._next_try = failure, time.monotonic() + self._pause
            raise failure from error
        finally:
            self._stall = stall

    def _refuse_while_stalled(self) -> None:
        """Let one call at a time wait for a stalled store, or it would hold every web thread."""
        if (stall := self._stall) is None:
            return
        if time.monotonic() < self._next_try:
            raise StoreError(stall.cause, stall.detail)
        self._next_try = time.monotonic() + self._pause


def _cause_of(error: Exception) -> Cause:
    match error:
        case exceptions.ClientError(response=response):
            status = response.get("ResponseMetadata", {}).get("HTTPStatusCode")
            by_code = _CAUSES_BY_CODE.get(response.get("Error", {}).get("Code"))
            return by_code or _CAUSES_BY_STATUS.get(status, Cause.OTHER)
        case exceptions.ReadTimeoutError() | exceptions.ConnectTimeoutError():
            return Cause.STALLED
        case exceptions.ConnectionError() | exceptions.HTTPClientError():
            return Cause.UNREACHABLE
        case ValueError():  # an endpoint or a region that is none
            return Cause.UNREACHABLE
        case exceptions.ParamValidationError():  # the bucket's name is all that is configured
            return Cause.NO_BUCKET
    return Cause.OTHER
