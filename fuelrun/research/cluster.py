"""A pool on a Dask cluster that already exists, and noticing when it is lost."""

import logging
import time
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from typing import Any

from fuelrun.executors import Pool
from fuelrun.extras import optional_module
from scenarios.model.names import Warn
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr

_ANSWER_SECONDS = 10
_ASK_EVERY_SECONDS = 1
_WARN_AFTER_SECONDS = 5
_GIVE_UP_AFTER_SECONDS = 20  # time for a worker that has died to be started again


@contextmanager
def cluster(address: str, warn: Warn) -> Iterator[Pool]:
    """The workers of the Dask scheduler at `address`, as a pool. Losing them raises an InputError."""
    distributed: Any = optional_module("distributed", "cluster", "--scheduler")
    with _without_dask_log(), _connected(distributed, address) as client:
        try:
            _check_workers(client, address)
            yield Pool(client.get_executor(pure=False), _HeartbeatWatch(client, address, warn).check)
        except distributed.KilledWorker:
            raise InputError(
                tr(
                    "one fleet keeps killing the workers at {address}; try a lower --max-memory",
                    address=quoted(address),
                )
            ) from None
        except InputError:
            raise
        except Exception as error:
            # Dask has many errors for a broken connection, and one of them is a bare Exception.
            if client.status != "running" or isinstance(error, OSError | CancelledError):
                raise _scheduler_lost(address) from None
            raise


@contextmanager
def _without_dask_log() -> Iterator[None]:
    """Turns logging off. Dask logs a traceback for each broken connection, and we say the same in one line."""
    before = logging.root.manager.disable
    logging.disable()
    try:
        yield
    finally:
        logging.disable(before)


@contextmanager
def _connected(distributed: Any, address: str) -> Iterator[Any]:
    try:
        client = distributed.Client(address, timeout=_ANSWER_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            tr("cannot reach a Dask scheduler at {address}: {cause}", address=quoted(address), cause=str(error))
        ) from None
    try:
        yield client
    finally:
        with suppress(OSError):  # a scheduler that is lost does not answer the farewell
            client.close(timeout=3)


def _check_workers(client: Any, address: str) -> None:
    try:
        client.wait_for_workers(1, timeout=_ANSWER_SECONDS)
        client.run(find_spec, "fuelrun.research.study")
    except TimeoutError:
        raise InputError(tr("the scheduler at {address} has no workers", address=quoted(address))) from None
    except ImportError:
        raise InputError(tr("the workers at {address} need fuelrun installed", address=quoted(address))) from None


def _scheduler_lost(address: str) -> InputError:
    return InputError(
        tr("lost the scheduler at {address}; run the study again once it is back", address=quoted(address))
    )


class _HeartbeatWatch:
    """Follows the workers' heartbeats, since a scheduler goes on listing one that is cut off for minutes."""

    def __init__(self, client: Any, address: str, warn: Warn) -> None:
        self._client = client
        self._address = address
        self._warn = warn
        self._heartbeats: set[float] = set()
        self._asked_at = self._heard_at = time.monotonic()
        self._warned = False

    def check(self) -> None:
        """Warns when no worker has been heard for a while, and in the end raises an InputError."""
        now = time.monotonic()
        if now - self._asked_at < _ASK_EVERY_SECONDS:
            return
        self._asked_at = now
        heartbeats = self._last_heartbeats()
        if heartbeats - self._heartbeats:
            self._heard_at = now
            self._warned = False
        self._heartbeats = heartbeats
        address = quoted(self._address)
        if now - self._heard_at > _GIVE_UP_AFTER_SECONDS:
            raise InputError(
                tr("lost every worker at {address}; run the study again once one is back", address=address)
            )
        if now - self._heard_at > _WARN_AFTER_SECONDS and not self._warned:
            self._warn(tr("no worker at {address} answers; waiting a little for one to come back", address=address))
            self._warned = True

    def _last_heartbeats(self) -> set[float]:
        if self._client.status != "running":
            raise _scheduler_lost(self._address)
        identity = self._client.sync(self._client.scheduler.identity, callback_timeout=_ANSWER_SECONDS)
        return {worker["last_seen"] for worker in identity["workers"].values()}
