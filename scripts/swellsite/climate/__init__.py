"""The climate of single places: scatter diagrams, roses, and yields with intervals."""
