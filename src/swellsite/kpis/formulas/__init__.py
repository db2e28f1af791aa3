"""The formulas of the indicators, by topic. Each enters itself in `kpis.indicators`."""
