"""The settings with which Sphinx builds the manual as a site: `make site`."""

from pygments.lexers.python import PythonLexer
from sphinx.highlighting import lexers

from swellsite import __version__

project = html_title = "Swellsite"
release = __version__
author = project_copyright = "The Swellsite developers"

extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
html_theme = "furo"
html_copy_source = False
myst_heading_anchors = 3  # the pages link to each other's headings as they do on a code host
default_role = "literal"  # docstrings put names in single backticks
autodoc_typehints = "none"  # the docstrings give the types in words
napoleon_use_rtype = False
smartquotes = False  # which would turn a flag's two hyphens into a dash
lexers["snakemake"] = PythonLexer()
