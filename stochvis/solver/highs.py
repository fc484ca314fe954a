"""The calls to HiGHS, with every status read."""

from dataclasses import dataclass
from typing import Any, NoReturn, Self

import highspy
import numpy as np

from stochvis.arrays import Floats
from stochvis.errors import InputError
from stochvis.trials.stopping import Stopped, checkpoint

TOLERANCE = 1e-6

Status = highspy.HighsModelStatus


@dataclass(frozen=True)
class Columns:
    """Columns in the compressed form that HiGHS reads."""

    weights: Floats
    starts: np.ndarray
    rows: np.ndarray
    entries: Floats

    @classmethod
    def of(cls, matrix: Any, weights: Floats) -> Self:
        return cls(weights, matrix.indptr[:-1].astype(np.int32), matrix.indices.astype(np.int32), matrix.data)


def fail(cause: str) -> NoReturn:
    raise InputError(f"The solver, HiGHS, failed ({cause}), so there is no result.")


def checked(status: highspy.HighsStatus) -> None:
    if status == highspy.HighsStatus.kError:
        fail("it refused the program")


def new_model(limits: Floats) -> Any:
    """Rows Ax <= limits with no columns yet, to be maximised."""
    model: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    # Presolve finds little here, and costs more than small solves do.
    set_options(model, output_flag=False, threads=1, presolve="off")
    checked(model.changeObjectiveSense(highspy.ObjSense.kMaximize))
    rows, none = len(limits), np.empty(0, np.int32)
    checked(model.addRows(rows, np.full(rows, -np.inf), limits, 0, np.zeros(rows, np.int32), none, np.empty(0)))
    model.cbSimplexInterrupt.subscribe(_interrupt_if_stopped)
    model.cbMipInterrupt.subscribe(_interrupt_if_stopped)
    return model


def _interrupt_if_stopped(event: Any) -> None:
    try:
        checkpoint()
    except Stopped:  # it must not unwind through HiGHS, so `run` raises it again
        event.interrupt()


def set_options(model: Any, **options: object) -> None:
    for name, value in options.items():
        if model.setOptionValue(name, value) == highspy.HighsStatus.kError:
            fail(f"it refused the option {name}")


def add_columns(model: Any, columns: Columns, upper: float) -> None:
    count = len(columns.weights)
    bounds = np.zeros(count), np.full(count, upper)
    checked(
        model.addCols(count, columns.weights, *bounds, len(columns.rows), columns.starts, columns.rows, columns.entries)
    )


def run(model: Any, *expected: Status) -> Status:
    """Any ending but an ``expected`` one is a failure."""
    outcome = model.run()
    checkpoint()
    status = model.getModelStatus()
    if outcome == highspy.HighsStatus.kError or status not in expected:
        fail(f"status: {model.modelStatusToString(status)}")
    return status
