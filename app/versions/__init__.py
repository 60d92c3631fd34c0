"""How schedules are stored: as numbered versions, which every feature reads and several add to."""
