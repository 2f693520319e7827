"""The sizes past which input is refused."""

DREDGERS = 2_000
FILE_BYTES = 10 * 2**20  # "10 MB" under either meaning of the word
TRIP_MINUTES = 10**7
WORST_SUM = 2**53
ENUMERATED_DREDGERS = 25
ENUMERATED_STRATEGIES = 2**25  # which advances reach sooner, with three ways to serve a dredger
DAILY_PERIODS = 300  # in one `hours`
CLOSED_PERIODS = 1_000  # in one `closed`
DRILL_DREDGERS = 20
TYPED_YEARS = range(1900, 9001)
DECIMALS = 4
POWER = 4
# Digits on either side of a number's point. Exact arithmetic on 1e999999999 would never end.
DIGITS = 100
TANKERS = 3
TRIPS = 6  # of all the tankers together
REPORTS = 10_000  # in one journal, the withdrawn ones included
ADOPTED_PLANS = 100
FLEET_FACTS = 500_000  # in one fleet file, the withdrawn ones included
