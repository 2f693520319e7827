"""One reader and writer for each stored format."""
