PYTHON ?= $(firstword $(foreach name,python3 python3.13 python3.12 python3.11,\
	$(shell $(name) -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $(name))))
BIN := .venv/bin

.PHONY: run test lint bench screenshots lock

run: .venv/installed
	@.ci/system-packages pango
	@exec $(BIN)/python manage.py serve --demo

test: .venv/installed
	@.ci/system-packages pango chromium poppler libreoffice
	$(BIN)/python -m pytest -n auto --dist loadfile --no-loadscope-reorder

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/djangofmt --check templates
	$(BIN)/python .ci/complexity.py benchmarks docs methodologies tgo_portal
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python manage.py makemigrations --check --dry-run

bench: .venv/installed
	@.ci/system-packages pango libreoffice postgresql
	.ci/with-postgres $(BIN)/python -m benchmarks

screenshots: .venv/installed
	@.ci/system-packages pango chromium
	env -u DATABASE_URL $(BIN)/python docs/guides/screenshots.py

# Needs uv. Keeps the pinned versions unless pyproject.toml rules them out.
lock:
	uv pip compile pyproject.toml --all-extras --universal --python-version 3.11 \
		--no-header --no-annotate --quiet --output-file requirements.txt

.venv/installed: requirements.txt
	@test -n "$(PYTHON)" || { echo "Python 3.11 or later is needed: https://www.python.org/downloads/"; exit 1; }
	@PYTHON=$(PYTHON) .ci/system-packages venv
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r requirements.txt
	@touch $@
