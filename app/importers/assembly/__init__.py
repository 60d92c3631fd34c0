"""From rows, whichever form they came in, to a schedule: names are matched and gaps are filled."""
