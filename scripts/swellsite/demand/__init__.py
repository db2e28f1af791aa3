"""Demand points, and the farms needed to supply them."""
