# Set SECRET_KEY and POSTGRES_PASSWORD in .env first: see docs/deployment.md.

x-portal: &portal
  build: .
  init: true
  environment:
    SECRET_KEY: ${SECRET_KEY:?set it in .env, see docs/deployment.md}
    DATABASE_URL: postgres://portal:${POSTGRES_PASSWORD:?set it in .env}@db/portal
    SITE_URL: ${SITE_URL:-}
    ALLOWED_HOSTS: ${ALLOWED_HOSTS:-}
    PROXY_COUNT: ${PROXY_COUNT:-}
    WEB_CONCURRENCY: ${WEB_CONCURRENCY:-2}
    CLIENT_TIMEOUT: ${CLIENT_TIMEOUT:-}
    TWO_FACTOR_ROLES: ${TWO_FACTOR_ROLES:-}
    FACTOR_APPROVAL: ${FACTOR_APPROVAL:-}
    EMAIL_URL: ${EMAIL_URL:-}
    DEFAULT_FROM_EMAIL: ${DEFAULT_FROM_EMAIL:-}
    S3_BUCKET: ${S3_BUCKET:-}
    S3_ENDPOINT_URL: ${S3_ENDPOINT_URL:-}
    S3_REGION: ${S3_REGION:-}
    S3_ACCESS_KEY: ${S3_ACCESS_KEY:-}
    S3_SECRET_KEY: ${S3_SECRET_KEY:-}
    S3_TIMEOUT: ${S3_TIMEOUT:-}
    PORT: ${PORT:-8000}
  volumes:
    - data:/data

x-running: &running
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    migrate:
      condition: service_completed_successfully

services:
  db:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: portal
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which stays closed while a new database is being set up.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=portal"]
      interval: 5s
      retries: 24

  migrate:
    <<: *portal
    command: ["tgo-portal", "migrate", "--no-input"]
    depends_on:
      db:
        condition: service_healthy

  web:
    <<: [*portal, *running]
    command: ["gunicorn", "--config=python:tgo_portal.gunicorn", "--bind=0.0.0.0:8000"]
    ports:
      - "127.0.0.1:${PORT:-8000}:8000"
    healthcheck:
      test: ["CMD", "python", "-c", "import urllib.request as r; r.build_opener(r.ProxyHandler({})).open('http://127.0.0.1:8000/health/')"]
      interval: 15s
      timeout: 10s
      start_period: 30s

  worker:
    <<: [*portal, *running]
    command: ["tgo-portal", "db_worker", "--no-reload"]
    healthcheck:
      # The container ends with the worker, so what is left to check is its way to the database.
      test: ["CMD", "tgo-portal", "migrate", "--check"]
      interval: 60s
      timeout: 30s
      start_period: 30s

volumes:
  database:
  data:
