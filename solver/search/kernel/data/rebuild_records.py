"""The rows of the columns in which a group of lines is rebuilt."""

from typing import NamedTuple

MOST_LINES, MOST_POOLED, MOST_LABELS, MOST_DRAFTS = 16, 400, 1 << 13, 256


class PooledLeg(NamedTuple):
    """A seat that any line of the group may take."""

    node: int
    origin: int
    earliest: int  # the departure if its resource were ready
    latest: int
    tied_to: int  # the leg from which crew stay on board, with no time to change aircraft; or NONE
    next_here: int  # the next pooled leg from the same airport, or NONE
    next_there: int  # the first that could follow it, or NONE


class Label(NamedTuple):
    """The beginning of one resource's new line."""

    previous: int
    node: int
    arrival: int
    price: int
    report: int  # these describe a person's last duty
    continues_until: int
    sectors: int
    flight_minutes: int
    standby: int  # the row of the last one that was called out, or NONE
    minutes_over: int


class Outlook(NamedTuple):
    """What a label can do next. Many drafts share a label, so this is worked out once for each step."""

    next_chance: int  # the first pooled leg that it could take, or NONE
    estimate: int  # its price, and the least that the rest of its line can cost
    hash: int
    extended: int  # the label that takes `next_chance`; NONE if it cannot
