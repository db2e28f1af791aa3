"""The code that every layer shares: errors, limits, units, wave physics, geodesy and data types."""
