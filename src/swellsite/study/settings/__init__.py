"""The settings of a study and of a device file, as typed models, with a module for each section.

`make docs` writes the schemas, `config/defaults.yaml` and the manual's reference page from these
models. So users read every `description`, and the docstring of every section's class.
"""
