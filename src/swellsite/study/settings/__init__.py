"""The settings of a study and of a device file, as typed models: a module for each section.

`make docs` writes the schemas, `config/defaults.yaml` and the manual's page from them.
"""
