from solver.model.punctuality import punctuality_charge, total_punctuality_charge


def test_a_late_flight_is_charged_tenfold_beyond_15_minutes():
    charges = [punctuality_charge(minutes) for minutes in (-5, 0, 1, 15, 16)]
    assert charges == [0, 0, 100, 100, 1000]
    assert total_punctuality_charge(delayed_flights=3, very_late_flights=1) == sum(charges)
