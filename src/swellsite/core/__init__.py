"""What every layer shares: errors, limits, units, wave physics, geodesy and data types."""
