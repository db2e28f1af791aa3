"""The atlas, which shows a study's results on one HTML page with an interactive map."""
