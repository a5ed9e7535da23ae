"""Where static files and stored files are kept."""

from typing import Any

from django.conf import settings
from whitenoise.storage import CompressedManifestStaticFilesStorage  # type: ignore[import-untyped]


class StaticFiles(CompressedManifestStaticFilesStorage):  # type: ignore[misc]
    def create_compressor(self, **options: Any) -> Any:
        """Compress with gzip only.

        With Brotli, which WeasyPrint installs, `collectstatic` takes minutes.
        """
        return super().create_compressor(**options, use_brotli=False)


def store() -> str:
    """Where the site's stored files are, in words for the operator."""
    bucket = settings.STORAGES["default"].get("OPTIONS", {}).get("bucket_name")
    return f"the bucket {bucket}" if bucket else str(settings.MEDIA_ROOT)
