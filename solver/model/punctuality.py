"""The charges of the `punctuality` objective, which the judge and the search both use."""

PUNCTUAL_MINUTES = 15  # the industry counts an arrival as on time up to this delay
LATE_CHARGE = 100  # for a flight that arrives late at all
VERY_LATE_FACTOR = 10  # times that, beyond PUNCTUAL_MINUTES
VERY_LATE_CHARGE = VERY_LATE_FACTOR * LATE_CHARGE


def punctuality_charge(minutes_late: int) -> int:
    """For one flight, by its delay on arrival."""
    return 0 if minutes_late <= 0 else LATE_CHARGE if minutes_late <= PUNCTUAL_MINUTES else VERY_LATE_CHARGE


def total_punctuality_charge(delayed_flights: int, very_late_flights: int) -> int:
    """For many flights, from the KPIs. The very late ones are among the delayed."""
    return LATE_CHARGE * (delayed_flights - very_late_flights) + VERY_LATE_CHARGE * very_late_flights
