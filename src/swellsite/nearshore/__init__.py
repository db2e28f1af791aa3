"""The waves that reach each site: sheltering, refraction and shoaling, by backward rays."""
