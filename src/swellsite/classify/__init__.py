"""This stage ranks the indicators in classes, and combines them into each cell's potential.

The potential is normalised over the whole study.
"""
