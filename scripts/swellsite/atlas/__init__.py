"""Figures and the atlas page."""
