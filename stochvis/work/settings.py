"""The settings that belong to no scenario. Their keys are stored in browsers, so a key never changes its meaning."""

import re
from dataclasses import dataclass, replace
from typing import Any

from stochvis.errors import InputError, quoted
from stochvis.generators.growing import GROWING
from stochvis.generators.parameters import Parameter
from stochvis.kidney.clearing import MAX_CHAIN_CAP
from stochvis.kidney.experiment import Experiment
from stochvis.kidney.generators import POPULATIONS
from stochvis.kidney.risk import RISKS
from stochvis.limits import MAX_SEED
from stochvis.matching.best import hunt
from stochvis.matching.best.exact import EDGES_WITH_MORE
from stochvis.matching.compare import SHORT
from stochvis.matching.strategies import STRATEGIES, TIES, loaded
from stochvis.view.tellings import TELLINGS
from stochvis.words import listed


@dataclass(frozen=True)
class Setting:
    """One of ``options``, or a list of them; a number within ``span``; or else any value of the default's type.

    A whole number whose default is None may also be left empty.
    """

    key: str
    default: Any
    options: tuple[Any, ...] = ()
    span: tuple[float, float] | None = None

    @classmethod
    def choice(cls, key: str, options: Any, default: Any = None) -> "Setting":
        return cls(key, next(iter(options)) if default is None else default, tuple(options))

    @classmethod
    def of(cls, prefix: str, parameter: Parameter) -> "Setting":
        return cls(f"{prefix} {parameter.name}", parameter.default, span=(parameter.least, parameter.most))

    @classmethod
    def seed(cls, key: str, default: int | None = 1) -> "Setting":
        return cls(key, default, span=(0, MAX_SEED))

    def allows(self, value: Any) -> bool:
        if type(value) is not type(self.default) and not (self.default is None and type(value) is int):
            return False
        if self.options:
            return all(each in self.options for each in (value if isinstance(value, list) else [value]))
        return value is None or self.span is None or self.span[0] <= value <= self.span[1]

    def written(self, value: Any) -> str:
        """As in an address."""
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, list):
            return " ".join(value) or "none"
        return "none" if value is None else f"{value:.12g}" if isinstance(value, float) else str(value)

    def parsed(self, text: str) -> Any:
        """The reverse."""
        value: Any = text
        if isinstance(self.default, bool):
            value = {"yes": True, "no": False}.get(text, text)
        elif text == "none" and (self.default is None or isinstance(self.default, list)):
            value = None if self.default is None else []
        elif isinstance(self.default, list):
            value = re.split(r"[ ,]+", text)
        elif isinstance(self.default, float) and re.fullmatch(r"(\d+\.?\d*|\.\d+)(e-\d+)?", text):
            value = float(text)
        elif isinstance(self.default, int | None) and re.fullmatch(r"[0-9]{1,18}", text):
            value = int(text)
        if not self.allows(value):
            raise InputError(f"{quoted(text)} is not {self._wanted()}")
        return value

    def _wanted(self) -> str:
        if self.span:
            kind = "a number" if isinstance(self.default, float) else "a whole number"
            return f"{kind} from {self.span[0]:,.16g} to {self.span[1]:,.16g}"
        return listed(self.options, "or") if self.options else "yes or no"


VIEWS = {
    "Graph": Setting.choice("way", ["gallery", "generate", "file", "editor"]),
    "Compare": Setting.choice("compare view", ["convergence", "size", "trials", "heat-map", "asked", "theory", "weak"]),
    "Counterexamples": Setting.choice("counterexample view", ["paper", "hunt"]),
    "Set packing": Setting.choice("packing view", ["run", "trials"]),
    "Kidney exchange": Setting.choice("kidney view", ["pool", "figure", "policy", "planner"]),
    "Classroom": Setting.choice("classroom view", ["lessons", "live", "play", "class", "exercises"]),
}

# The last that the visitor picked, for a graph that brings none.
PROBABILITIES = Setting("probabilities", "0.5")
CONDITIONAL = Setting("conditional", False)


# The strategies are known only once the app has started, so these four are made when they are wanted.


def compared() -> Setting:
    return Setting("compared", [*list(STRATEGIES)[:2], *(loaded() or list(STRATEGIES)[2:3])], tuple(STRATEGIES))


def singled_out() -> Setting:
    return Setting.choice("singled out", STRATEGIES)


def challenger() -> Setting:
    """Who meets a counterexample: a strategy of one's own, or the one that the paper defeats there."""
    return Setting.choice("challenger", [*loaded(), PAPERS])


def hunted() -> Setting:
    return Setting.choice("hunted", STRATEGIES)


PAPERS = "the-papers"
GROWING_FAMILY = Setting.choice("growing family", GROWING)
EPSILON = Setting("epsilon", 0.1, span=(0.01, 0.5))
DELTA = Setting("delta", 0.2, span=(0.0, 1.0))
BOTH_RULES = Setting("both rules", False)
LONGEST = Setting.choice("longest", SHORT, 7)  # with a small L, the lemmas say nothing after round 1
EXACT_ROUNDS = Setting("exact rounds", True)

COUNTEREXAMPLE = Setting.choice("counterexample", TELLINGS)
HUNT_BY = Setting.choice("hunt by", ["search", "editing"])
HUNT_ROUNDS = Setting("hunt rounds", 2, span=(1, hunt.MOST_ROUNDS))
HUNT_P = Setting("hunt p", 0.5, span=(0.05, 1.0))
HUNT_TIES = Setting.choice("hunt ties", TIES)
HUNT_VARY = Setting("hunt vary", False)
HUNT_VERTICES = Setting("hunt vertices", 7, span=(2, hunt.MOST_VERTICES))
HUNT_EDGES = Setting("hunt edges", 8, span=(1, EDGES_WITH_MORE))


def counterexample_settings(name: str, challenged: bool = False) -> dict[str, Setting]:
    """Each counterexample keeps its own. Without rounds, it has the construction's.

    When ``challenged`` by a strategy of one's own, which may be slow, it opens small.
    """
    telling = TELLINGS[name]
    rounds = {"rounds": Setting(f"{name} rounds", None, span=(1, 20))} if telling.free_rounds else {}
    size = replace(telling.size, default=telling.sizes[0]) if challenged else telling.size
    return {
        "switch": Setting.choice(f"{name} switch", telling.switch),
        "size": Setting.of(name, size),
        **rounds,
        "seed": Setting.seed(f"{name} seed", telling.seed),
        **{each.name: Setting.of(name, each) for each in telling.others},
    }


# By the field of Experiment that each sets.
EXPERIMENT = {
    "generator": Setting.choice("experiment generator", [*POPULATIONS, "own"]),
    "pairs": Setting("experiment pairs", Experiment.pairs, span=(2, 300)),
    "altruists": Setting("experiment altruists", Experiment.altruists, span=(0, 20)),
    "cycle_cap": Setting("experiment cycle_cap", Experiment.cycle_cap, span=(2, 4)),
    "chain_cap": Setting("experiment chain_cap", Experiment.chain_cap, span=(0, MAX_CHAIN_CAP)),
    "adaptive": Setting("experiment adaptive", Experiment.adaptive),
    "replan": Setting("experiment replan", Experiment.replan),
}
COUNT_EMPTY = Setting("count empty", False)
POLICY_FAILURE = Setting.choice("policy failure", [tenths / 10 for tenths in range(10)], 0.5)
ONE_RATE = "one-rate"  # where a run's risk is None
POLICY_RISK = Setting.choice("policy risk", [ONE_RATE, *RISKS])

# A built-in lesson's name, or the id of one's own.
LESSON = Setting("lesson", "")
LESSON_STEP = Setting("lesson step", 1, span=(1, 9_999))
PLAY_GRAPH = Setting.choice(
    "play graph", ["couples", "karate", "florentine", "davis", "petersen", "current"], "couples"
)
PLAY_ROUNDS = Setting("play rounds", 3, span=(1, 10))
PLAY_BUDGET = Setting("play budget", 1, span=(1, 3))
PLAY_SEED = Setting.seed("play seed", None)
EXERCISE = Setting.choice(
    "exercise kind", ["path", "queries", "size", "done", "short", "picks", "plan", "packing", "kidneys"]
)
EXERCISE_SEED = Setting.seed("exercise seed")
