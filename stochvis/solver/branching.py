"""Branch and bound, which closes the gap that the relaxation leaves."""

import math
from dataclasses import replace
from functools import partial

import highspy
import numpy as np

from stochvis.arrays import NO_EDGES, Floats, Ints
from stochvis.solver.highs import TOLERANCE, Columns, Status, add_columns, checked, fail, new_model, run, set_options
from stochvis.solver.processes import in_process

# With a cutoff, "infeasible" means that nothing beats it.
_FINISHED = Status.kOptimal, Status.kInfeasible, Status.kObjectiveBound
_CUT_SHORT = Status.kTimeLimit, Status.kSolutionLimit, Status.kIterationLimit

# Branch and bound cannot be interrupted while it solves a linear program. With more entries than this, that may take
# seconds, so it runs in a process that can be killed.
INTERRUPTIBLE_ENTRIES = 5_000


def stoppable_branch(
    columns: Columns, limits: Floats, beat: float, unit: float, seconds: float, nodes: int | None
) -> tuple[Ints, float]:
    search = partial(branch, columns, limits, beat, unit, seconds, nodes)
    return search() if len(columns.entries) <= INTERRUPTIBLE_ENTRIES else in_process(search)


def branch(
    columns: Columns, limits: Floats, beat: float, unit: float, seconds: float, nodes: int | None
) -> tuple[Ints, float]:
    """The best solution found that may be worth more than ``beat``, and a bound on any that is better still."""
    count = len(columns.weights)
    if not count:
        return NO_EDGES, beat
    model = new_model(limits)
    add_columns(model, replace(columns, weights=-columns.weights), 1.0)
    checked(model.changeObjectiveSense(highspy.ObjSense.kMinimize))  # the cutoff below is defined for minimising
    checked(model.changeColsIntegrality(count, np.arange(count, dtype=np.int32), np.ones(count, np.uint8)))
    set_options(
        model,
        objective_bound=-(beat + max(unit / 2, TOLERANCE / 2)),
        mip_rel_gap=0.0,
        mip_abs_gap=max(0.99 * unit, TOLERANCE / 10),
        time_limit=max(0.01, seconds),
        mip_max_nodes=nodes or 2**31 - 1,
    )
    # These only save time, so a HiGHS without one of them will do. The dive has done the heuristics' job.
    model.setOptionValue("mip_detect_symmetry", False)
    for heuristic in ("feasibility_jump", "rins", "rens", "root_reduced_cost"):
        model.setOptionValue(f"mip_heuristic_run_{heuristic}", False)

    status = run(model, *_FINISHED, *_CUT_SHORT)
    solution, info = model.getSolution(), model.getInfo()
    feasible = solution.value_valid and info.primal_solution_status == highspy.kSolutionStatusFeasible
    if status == Status.kOptimal and not feasible:
        fail("its optimum is not feasible")
    found = np.flatnonzero(np.array(solution.col_value) > 0.5) if feasible else NO_EDGES
    if status in _FINISHED:
        return found, beat
    # What is left to search could beat the cutoff, so a bound that says otherwise was never computed.
    return found, -info.mip_dual_bound if info.valid and -info.mip_dual_bound > beat else math.inf
