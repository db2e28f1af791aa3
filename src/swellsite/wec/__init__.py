"""The wec stage gives the yields, generator sizes and costs of wave energy converters (WECs)."""
