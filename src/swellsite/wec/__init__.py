"""Converters (WECs): their yields, the sizing of their generators, and their costs."""
