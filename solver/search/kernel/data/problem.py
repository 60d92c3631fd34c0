"""What stays the same for a whole search. The kernel cannot write here; `solver/search/arrays/` fills it in."""

from solver.search.kernel.data.fields import Part, Scalar, column, groups, records
from solver.search.kernel.data.records import (
    Clock,
    Connection,
    CumulativeLimit,
    DelayStep,
    Duty,
    Entry,
    GroundTask,
    HourlyLimit,
    LimitedHour,
    Period,
    Standby,
    StatedCost,
    Workload,
)
from solver.search.kernel.data.sizes import (
    AS_GIVEN,
    PER_AIRCRAFT,
    PER_KIND,
    PER_LEG,
    PER_LEG_OR_HEAD,
    PER_OPEN_FLIGHT,
    PER_RESOURCE,
)


class ProblemArrays(Part):
    # Counts
    flight_count = Scalar()
    leg_count = Scalar()  # flights, then ferries
    aircraft_count = Scalar()
    resource_count = Scalar()  # aircraft, then crew
    item_count = Scalar()  # legs, then heads, then limited hours
    airport_count = Scalar()
    type_count = Scalar()
    rank_count = Scalar()
    seat_bits = Scalar()
    most_people = Scalar()  # that a document can list in one role on a leg
    plan_words = Scalar()  # from one copy of the plan to the next

    # Rules
    now = Scalar()
    swap_ready = Scalar()  # the first departure of a flight that gets another aircraft or operating crew member
    ferry_ready = Scalar()
    notice_ends = Scalar()  # no departure from then on waits for notice of any kind
    report_minutes = Scalar()
    release_minutes = Scalar()
    duty_gap_minutes = Scalar()
    crew_turn_minutes = Scalar()
    crew_transfer_minutes = Scalar()
    buffer_minutes = Scalar()
    rest_at_base = Scalar()
    rest_away = Scalar()
    rest_covers_previous_duty = Scalar()
    standby_allowance = Scalar()
    extension_needs_begun_duty = Scalar()
    sector_counts = Scalar()
    duty_band = column(lambda n: 24 * 60)  # by the report's minute of the local day
    max_duty = column(lambda n: n.duty_bands * n.sector_counts)
    max_flight_time = column(lambda n: n.duty_bands)
    cumulative_limits = records(CumulativeLimit, AS_GIVEN)

    # Legs
    phase = column(PER_LEG_OR_HEAD)
    earliest = column(PER_LEG_OR_HEAD)  # the first and last departures to consider
    latest = column(PER_LEG_OR_HEAD)
    min_turn = column(PER_LEG_OR_HEAD)  # NONE for the aircraft's own
    locks = column(PER_LEG)
    unavoidable_fault = column(PER_LEG)  # for flying at all, where no departure keeps every limit
    unavoidable_rules = column(PER_LEG)
    timetabled_arrival = column(PER_LEG)
    seated_passengers = column(PER_LEG)
    cancel_cost = column(PER_LEG)  # less the operating cost that it saves
    operating_cost = column(PER_LEG)  # on the standing aircraft
    stated_costs = groups(StatedCost, PER_LEG)
    delay_table = column(PER_LEG)  # its group of `delay_steps`, which flights with the same load share
    delay_steps = groups(DelayStep, AS_GIVEN)
    inbound = groups(Connection, PER_LEG)
    outbound = groups(Connection, PER_LEG)

    # Aircraft
    aircraft_type = column(PER_AIRCRAFT)
    seats = column(PER_AIRCRAFT)
    turn = column(PER_AIRCRAFT)
    cost_per_block_hour = column(PER_AIRCRAFT)
    needs_crew = column(PER_AIRCRAFT)
    complement = column(lambda n: n.aircraft * n.ranks)
    forbidden_airports = groups(int, PER_AIRCRAFT)
    ground_tasks = groups(GroundTask, PER_AIRCRAFT)
    stations = groups(int, AS_GIVEN)  # for each row of `ground_tasks`: where it may move to
    slot_takers = groups(int, AS_GIVEN)  # likewise: the other aircraft that may take it
    shares_slots = Scalar()  # whether any slot has a taker
    slot_owners = groups(int, PER_RESOURCE)  # the aircraft whose slots this one may take

    # Crew. Aircraft have empty entries, so that a resource is an index as it is.
    kind = column(PER_RESOURCE)
    qualified = column(lambda n: n.resources * n.types)
    base = column(PER_RESOURCE)
    base_clock = records(Clock, PER_RESOURCE)
    ready = column(PER_RESOURCE)  # the first departure that notice allows
    briefed = column(PER_RESOURCE)  # and the first that they can also operate
    last_flown_duty = records(Duty, PER_RESOURCE)  # as far as it has departed; the report is NONE without one
    reports = groups(int, PER_RESOURCE)  # of the duties that have begun with no leg flown yet
    standbys = groups(Standby, PER_RESOURCE)
    has_history = column(PER_RESOURCE)
    past_workloads = groups(Workload, PER_RESOURCE)

    # When and how often resources and airports can be used. Periods are sorted.
    rejoining = column(PER_RESOURCE)  # its first leg beyond the window
    unavailable = groups(Period, PER_RESOURCE)  # a person's are widened to cover report and release
    closed_to_departures = groups(Period, lambda n: n.airports)  # closures and curfews
    closed_to_arrivals = groups(Period, lambda n: n.airports)
    departure_limits = groups(HourlyLimit, lambda n: n.airports)
    arrival_limits = groups(HourlyLimit, lambda n: n.airports)
    limited_hours = records(LimitedHour, lambda n: n.limited_hours)

    # Where moves look for partners, deadheads and ferry times
    longest_delay = Scalar()  # how much later than it is listed a flight can be
    departures = records(Entry, PER_OPEN_FLIGHT)  # flights, by origin and earliest departure
    arrivals = records(Entry, PER_OPEN_FLIGHT)  # by destination and earliest arrival
    routes = records(Entry, PER_OPEN_FLIGHT)  # by both airports and earliest departure
    ferry_minutes = records(Entry, AS_GIVEN)  # by both airports
    visitors = groups(int, lambda n: n.airports * n.kinds)  # those whom the standing plan brings to an airport
    of_kind = groups(int, PER_KIND)
    spares = groups(int, PER_KIND)  # standby crew, reserve aircraft, and whoever has no leg left
    colleague = column(lambda n: n.resources * n.kinds)  # who of each rank is idle or on standby alongside; or NONE
