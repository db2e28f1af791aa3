# Each target creates the environment in .venv if it needs it.
PYTHON ?= python3
CORES ?= all
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet

# Hundreds of processes import the same libraries, so their bytecode must be cached.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test test-all test-lowest damage bench lint compiled format docs site rule-graph pin

run: .venv/run.stamp
	$(BIN)/swellsite run --cores $(CORES)

PYTEST := $(BIN)/pytest --dist loadfile --no-loadscope-reorder

# The quick set: lint, types, the tests of the stages and readers, and one small run.
test: lint compiled
	$(PYTEST) --numprocesses 2 -m "not slow"

test-all: test
	$(PYTEST) --numprocesses 3 -m slow

# The settings, the demand, and a small study to its atlas, with the lowest versions that pyproject.toml allows. Needs uv.
LOWEST := .venv-lowest
test-lowest:
	uv venv --quiet --clear --python 3.11 $(LOWEST)
	uv pip install --quiet --python $(LOWEST) --resolution lowest-direct --requirement pyproject.toml 'pytest>=8'
	NUMBA_CACHE_DIR=$(CURDIR)/$(LOWEST)/numba PYTHONPATH=$(CURDIR)/src \
		$(LOWEST)/bin/pytest -m "not slow" tests/study tests/demand tests/workflow/test_small_study.py

# The property test on damaged inputs, with many more seeds.
damage: .venv/test.stamp
	DAMAGE_SEEDS=$${DAMAGE_SEEDS:-0:5000} $(BIN)/pytest --numprocesses 2 tests/readers/test_damage.py

lint: .venv/test.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/snakefmt --check Snakefile rules
	$(BIN)/snakemake --lint

# Numba's loops, once rather than by each of the tests' processes, or within a timing.
compiled: .venv/run.stamp
	$(BIN)/python -c 'import runpy, sys; [runpy.run_path(s)["warm_up"]() for s in sys.argv[1:]]' \
		$$(grep -l 'def warm_up' scripts/*/*.py)

format: .venv/test.stamp
	$(BIN)/ruff format .
	$(BIN)/ruff check --fix .
	$(BIN)/snakefmt Snakefile rules

bench: .venv/test.stamp compiled
	$(BIN)/python benchmarks/bench.py papers
	$(BIN)/python benchmarks/bench.py nearshore
	$(BIN)/python benchmarks/bench.py plans
	$(BIN)/python benchmarks/bench.py scales

docs: .venv/run.stamp
	$(BIN)/python docs/generate.py

# The manual as a searchable site: open site/index.html. Any warning is an error.
site: .venv/test.stamp
	$(BIN)/sphinx-build --quiet --fail-on-warning --fresh-env docs site

# Needs Graphviz.
rule-graph: .venv/run.stamp
	$(BIN)/python docs/rule_graph.py

# After a change to the dependencies in pyproject.toml. Needs uv.
COMPILE := uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-header --no-annotate \
	--constraint envs/constraints.txt
pin:
	$(COMPILE) --extra test --output-file envs/requirements-test.txt
	$(COMPILE) --constraint envs/requirements-test.txt --output-file envs/requirements.txt

.venv/run.stamp: envs/requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Swellsite needs Python 3.11 or later: make PYTHON=/path/to/python")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(PIP) --requirement envs/requirements.txt
	$(PIP) --no-deps --editable .
	$(BIN)/python -m compileall -q src
	touch $@

.venv/test.stamp: .venv/run.stamp envs/requirements-test.txt
	$(PIP) --no-compile --requirement envs/requirements-test.txt
	touch $@
