"""Run by every Python that has this folder in PYTHONPATH, as `stand_ins.environment` arranges."""

import loopback_only
import marine_redirect

loopback_only.enforce()
marine_redirect.on_import()
