"""What is given: the nouns of the model, their files, and the times that follow from them."""
