"""Classes and the weighted potential, normalised over the whole study."""
