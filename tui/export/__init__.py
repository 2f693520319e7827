"""Files for people: voyage orders, fronts, the fleet template and figures."""
