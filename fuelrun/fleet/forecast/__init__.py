"""Each tanker sailed on by the schedule in force, and the calls that nobody has confirmed."""
