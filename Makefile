PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable

.PHONY: demo run test lint quality

demo: .venv/product
	$(BIN)/skymend demo

run: .venv/product
	$(BIN)/skymend serve --demo

# The tests start hundreds of processes. Where PYTHONDONTWRITEBYTECODE is set, each would compile the sources again.
test: lint
	$(BIN)/python -m compileall -q app solver
	$(BIN)/pytest --numprocesses 2 --dist loadfile --no-loadscope-reorder

quality: .venv/tools
	$(BIN)/python benchmarks/quality.py

lint: .venv/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/product: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing Skymend into .venv"
	@$(INSTALL) .
	@touch $@

.venv/tools: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing Skymend and its test tools into .venv"
	@$(INSTALL) '.[bench,dev]'
	@touch $@ .venv/product
