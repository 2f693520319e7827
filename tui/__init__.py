"""What a person touches: commands and screens, over the workflows that they share."""
