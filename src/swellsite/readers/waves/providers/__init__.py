"""A declaration for each provider of wave data, since the same name can mean different things."""
