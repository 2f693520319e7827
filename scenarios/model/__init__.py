"""The nouns of the model, and the rules that follow from them alone. Nothing here reads a file."""
