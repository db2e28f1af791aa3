# `pre-commit install` runs these before each commit. They are the tools that `make test` has put
# in .venv, so that their versions are those of CI.
repos:
  - repo: local
    hooks:
      - id: ruff-check
        name: ruff check
        entry: .venv/bin/ruff check --fix --force-exclude
        language: system
        types: [python]
      - id: ruff-format
        name: ruff format
        entry: .venv/bin/ruff format --force-exclude
        language: system
        types: [python]
      - id: snakefmt
        name: snakefmt
        entry: .venv/bin/snakefmt
        language: system
        files: ^(Snakefile|rules/.*\.smk)$
      - id: docs
        name: the generated reference pages
        entry: .venv/bin/python docs/generate.py
        language: system
        files: ^src/
        pass_filenames: false
