PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: serve run test lint bench docs picture

# Pass options with ARGS, as in: make run ARGS="corrected --lang es"
run: $(VENV)/.run
	@$(BIN)/seiner run $(or $(ARGS),ecuador-2025)

serve: $(VENV)/.run
	@$(BIN)/seiner serve $(ARGS)

# Many tests start a process, which would compile the package again if Python is told to save nothing.
test: $(VENV)/.dev
	@$(BIN)/python -m compileall -q optimizer
	$(BIN)/pytest -q -n 2 --dist worksteal $(ARGS)

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: $(VENV)/.dev
	$(BIN)/python -m benchmarks $(ARGS)

docs: $(VENV)/.run
	$(BIN)/python -m docs.generate

picture: $(VENV)/.dev
	$(BIN)/python -m docs.picture

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
		"Python 3.11 or newer is needed. Name one, as in: make run PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.run: pyproject.toml | $(BIN)/python
	@echo "Installing into $(VENV). This happens once."
	@$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

$(VENV)/.dev: pyproject.toml | $(BIN)/python
	@echo "Installing the test tools into $(VENV). This happens once."
	@$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[dev]"
	@touch $@ $(VENV)/.run
