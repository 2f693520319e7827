"""What `FleetFile` stands on: the database and its schema, rows of facts, checkpoints, and automatic copies."""
