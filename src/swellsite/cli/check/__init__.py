"""`swellsite check`, which reports how each input of a study is read, without running it."""
