"""The atlas: a study's results on one page."""
