"""What happens when a plan is sailed: a SimPy model that shares no arithmetic with the solvers."""
