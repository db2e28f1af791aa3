"""Demand points, the farms needed to supply them, and the balance hour by hour."""
