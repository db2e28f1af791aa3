"""The farms stage lays out the possible farms at each site, ranks them, and chooses one."""
