"""Read tables from text files and spreadsheets, in the many forms in which people save them."""
