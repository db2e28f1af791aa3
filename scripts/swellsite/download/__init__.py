"""Sources of data: the demo's generator and the outside services."""
