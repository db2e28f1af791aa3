"""The demo's synthetic waves."""
