"""Converters, their yields and the optimisation of their generators."""
