"""The climate stage describes the waves at single places.

It gives scatter diagrams, yields with prediction intervals, and the suitability index WLS.
"""
