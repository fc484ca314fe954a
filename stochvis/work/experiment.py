"""How the kidney experiment plans its rounds: one choice, which browsers store as two switches."""

from stochvis.scenario import PLANNINGS, planning_of
from stochvis.work.settings import EXPERIMENT
from stochvis.work.work import Work


def experiment_planning(work: Work) -> str:
    return planning_of(work[EXPERIMENT["adaptive"]], work[EXPERIMENT["replan"]])


def plan_experiment(work: Work, planning: str) -> None:
    for name, value in PLANNINGS[planning].items():
        work[EXPERIMENT[name]] = value
