FROM python:3.12-slim AS build
RUN python -m venv /opt/portal
ENV PATH=/opt/portal/bin:$PATH
WORKDIR /source
COPY . .
# requirements.txt pins the versions; the development tools in it are not installed.
RUN pip install --no-cache-dir --constraint requirements.txt ".[s3]"

FROM python:3.12-slim
# WeasyPrint lays out text with Pango. DejaVu has the symbols that Sarabun lacks, and the other two
# fonts have Chinese, Japanese, Korean and emoji.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core \
        fonts-wqy-microhei fonts-symbola \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 1000 --create-home portal \
    && install --directory --owner portal --mode 700 /data
COPY --from=build /opt/portal /opt/portal
ENV PATH=/opt/portal/bin:$PATH PYTHONUNBUFFERED=1 DATA_DIR=/data STATIC_ROOT=/opt/portal/static
RUN ["tgo-portal", "collectstatic", "--no-input"]
USER portal
WORKDIR /data
VOLUME /data
EXPOSE 8000
CMD ["gunicorn", "--config=python:tgo_portal.gunicorn", "--bind=0.0.0.0:8000"]
