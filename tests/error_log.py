"""The program survives an unexpected error by logging it. A test must not."""

from fuelrun.store.error_log import log_path


def assert_nothing_logged():
    if log_path().exists():
        raise AssertionError(take_log())


def take_log():
    """For a test that causes such an error on purpose."""
    text = log_path().read_text(encoding="utf-8")
    log_path().unlink()
    return text
