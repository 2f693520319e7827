"""The nouns of the model, and their files."""
