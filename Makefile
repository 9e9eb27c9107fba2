# The first Python that is new enough.
PYTHON ?= $(firstword $(foreach name,python3 python3.14 python3.13 python3.12 python3.11 python,\
	$(shell $(name) -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $(name))))
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
# Installing compiles no bytecode, which is quicker, so Python must be free to cache what it imports.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: verify test test-slow lint versions proofs lean descriptions reference deep mutants sequences benchmarks

verify: .venv/installed  ## check every claim, and write reports/
	$(BIN)/pam verify

test: .venv/installed  ## the claims, and the tests of pam itself
	$(BIN)/pytest -n auto -q -m "not slow"

test-slow: .venv/installed  ## the other tests: run them after a change to the engine or the plugin
	$(BIN)/pytest -n auto -q -m slow tests

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

versions:  ## a quick subset on each Python, and on the lowest declared versions
	.ci/versions

proofs: .venv/installed  ## search hard for the certificates that are missing
	$(BIN)/pam verify --pam-proofs search

lean: .venv/installed  ## have the `lean` on PATH check the proofs, and mark them in reports/
	$(BIN)/python studies/lean.py
	$(BIN)/pam report reports/results.json

descriptions: .venv/installed  ## the descriptions in reports/atlas.md, with their certificates
	$(BIN)/python studies/descriptions.py

reference: .venv/installed  ## docs/reference.md
	$(BIN)/python studies/reference.py

deep: .venv/installed  ## reports/deep/README.md
	$(BIN)/python studies/deep.py

mutants: .venv/installed  ## reports/sensitivity.md and reports/kernel.md
	$(BIN)/python studies/sensitivity.py
	$(BIN)/python studies/weakenings.py

sequences: .venv/installed  ## reports/sequences/
	$(BIN)/python studies/sequences.py

benchmarks: .venv/installed
	$(BIN)/python benchmarks/counting.py
	$(BIN)/python benchmarks/equations.py
	$(BIN)/python benchmarks/search.py
	$(BIN)/python benchmarks/claims.py
	$(BIN)/python benchmarks/cluster.py

.venv/installed: pyproject.toml constraints.txt
	@$(or $(PYTHON),false) -c 'import sys; sys.exit(sys.version_info < (3, 11))' \
		|| { echo "pam needs Python 3.11 or later: install one, or name it with PYTHON=…" >&2; exit 1; }
	$(BIN)/python -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null || $(PYTHON) -m venv --clear .venv
	$(BIN)/pip install --quiet --no-compile --disable-pip-version-check --constraint constraints.txt --editable ".[dev]"
	touch $@
