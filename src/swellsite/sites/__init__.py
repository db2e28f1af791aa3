"""The sites stage finds each island's shelf, its free area, and the sites that farms could use."""
