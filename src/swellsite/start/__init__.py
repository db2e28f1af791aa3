"""Write a first study for any coast from a place's name or a bounding box, without a network."""
