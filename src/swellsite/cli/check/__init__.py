"""What Swellsite understands of each input of a study, without running it."""
