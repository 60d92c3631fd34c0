"""Every command line that release 1.0.0 took is still taken."""

import pytest

from tests.release.record import describe_commands
from tests.release.recordings import COMMANDS


@pytest.mark.parametrize("command", COMMANDS)
def test_a_command_keeps_its_flags_and_arguments_and_needs_no_new_one(command):
    recorded, current = COMMANDS[command], describe_commands()[command]
    assert recorded.keys() <= current.keys()
    for name, was in recorded.items():
        assert current[name]["takes_value"] == was["takes_value"], name
        assert current[name]["repeats"] or not was["repeats"], name
    assert _required(current) <= _required(recorded)


def _required(parameters):
    return {name for name, parameter in parameters.items() if parameter["required"]}
