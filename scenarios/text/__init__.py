"""Words in and out: messages and errors, and numbers, dates and units as people type them."""
