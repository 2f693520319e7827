"""Several trips: who goes in which, in what order, and which way each is served."""
