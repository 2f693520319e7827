"""What is computed: fronts, the times of a plan, risk, replanning and grades."""
