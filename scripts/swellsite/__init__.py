"""Swellsite: where to put which wave farm, and how much of the demand it would meet.

The workflow is the interface. Modules of this package are internal and may change.
"""

__version__ = "0.1.0"
