"""Facts and doubts in words, and a fleet's times as people type them."""
