"""What leaves the program: JSON documents, voyage orders, the fleet template and figures."""
