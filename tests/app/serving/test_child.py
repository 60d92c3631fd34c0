import time

import pytest

from app.errors import SetupError
from app.serving.child import Child


def test_a_part_that_keeps_failing_is_given_up_on():
    child = Child("the part", ["false"], most_failures=2)
    with pytest.raises(SetupError, match="the part keeps failing"):
        for _ in range(600):
            time.sleep(0.1)
            child.restart_if_dead()
