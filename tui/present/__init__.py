"""Text for people: safe names, numbers, clock times, sentences and the geometry of diagrams."""
