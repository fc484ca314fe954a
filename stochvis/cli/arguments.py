"""Every command and flag. Nothing heavy is imported here."""

import argparse
from typing import Any, NoReturn

from stochvis.cli.reading import reading_flags
from stochvis.errors import InputError

EXACT_SEARCH = "for the exact search, which then gives the best found and a bound"
SOURCE = (
    "a file, - for standard input, or a name such as karate or random_300_900_1; or two files, of vertices and of edges"
)
STRATEGY = "a built-in strategy, or FILE.py:NAME for a function of your own"


class Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # An abbreviation that works today could become ambiguous with the next flag.
        super().__init__(allow_abbrev=False, **settings)

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see `{self.prog} --help`.")


def _command(commands: Any, name: str, function: str, about: str) -> argparse.ArgumentParser:
    command: argparse.ArgumentParser = commands.add_parser(name, help=about, description=about)
    command.set_defaults(command=function)
    if name != "app":
        command.add_argument("--json", action="store_true", help="print one JSON object instead of a table")
    return command


def _run_settings(
    command: argparse.ArgumentParser, p: str | None = "the file's own, else 0.5", rounds: str = "5"
) -> None:
    if p:
        command.add_argument("--p", type=float, help=f"one probability for all (default: {p})")
    command.add_argument("--rounds", type=int, metavar="R", help=f"rounds of queries (default: {rounds})")
    command.add_argument("--seed", type=int, metavar="S", help="the same seed gives the same output (default: 1)")


def _trials(command: argparse.ArgumentParser, default: int, cluster: bool = False) -> None:
    command.add_argument("--trials", type=int, default=default, metavar="N", help=f"default: {default}")
    if cluster:
        command.add_argument("--scheduler", metavar="ADDRESS", help="run the trials on this Dask cluster")


def _time_limit(command: argparse.ArgumentParser, about: str = EXACT_SEARCH, default: float = 60) -> None:
    def seconds(text: str) -> float:
        if not float(text) > 0:
            raise ValueError(text)
        return float(text)

    command.add_argument(
        "--time-limit", type=seconds, default=float(default), metavar="SECONDS", help=f"{about} (default: {default})"
    )


def _strategy(command: argparse.ArgumentParser, about: str, several: bool) -> None:
    """Either way the words come as a list."""
    settings: dict[str, Any] = {"action": "append"} if several else {"nargs": 1}
    command.add_argument("--strategy", dest="strategies", default=[], metavar="NAME", help=about, **settings)


def _ties(command: argparse.ArgumentParser) -> None:
    about = "O_r is grown from the last matching (default), drawn at random, or the likeliest to exist"
    command.add_argument("--ties", choices=["grow", "random", "likeliest"], help=about)


def parser() -> Parser:
    top = Parser(prog="stochvis", description="Stochastic matching with few queries. With no command, starts the app.")
    commands = top.add_subparsers(required=True, metavar="COMMAND")

    app = _command(commands, "app", "launch.app", "start the app")
    app.add_argument("--port", type=int, metavar="N", help="default: the first free one from 8501")
    app.add_argument("--host", default="127.0.0.1", metavar="H", help="default: 127.0.0.1, this machine only")
    app.add_argument("--base-path", default="", metavar="PATH", help="serve under this path, as behind a proxy")
    app.add_argument(
        "--memory", type=float, default=2, metavar="GB", help="for all visitors' large graphs and runs (default: 2)"
    )
    app.add_argument("--no-browser", action="store_true", help="do not open a browser")
    _strategy(app, "FILE.py:NAME adds a function of your own to the pages; may repeat", several=True)

    info = _command(commands, "info", "graphs.info", "say what a graph, a kidney pool or a file of sets holds")
    info.add_argument("sources", nargs="+", metavar="SOURCE", help=SOURCE)
    reading_flags(info)

    run = _command(commands, "run", "graphs.run", "run one strategy on one draw")
    run.add_argument("sources", nargs="+", metavar="SOURCE", help=SOURCE)
    _run_settings(run)
    _strategy(run, f"{STRATEGY} (default: adaptive)", several=False)
    _ties(run)
    reading_flags(run)

    compare = _command(commands, "compare", "experiments.compare", "compare strategies over many shared draws")
    compare.add_argument("sources", nargs="+", metavar="SOURCE", help=SOURCE)
    _run_settings(compare)
    _strategy(compare, f"{STRATEGY}; may repeat (default: all that are built in)", several=True)
    _trials(compare, 1000, cluster=True)
    _ties(compare)
    reading_flags(compare)

    example = _command(
        commands, "counterexample", "experiments.counterexample", "measure a counterexample of the paper"
    )
    example.add_argument("name", choices=["example-3.1", "example-a.1", "theorem-5.2"])
    example.add_argument("--size", type=int, required=True, metavar="N", help="the construction's n or t")
    _run_settings(example, p="0.9 in Example 3.1, else 0.5", rounds="the construction's own")
    _strategy(example, f"{STRATEGY} (default: the one that it defeats)", several=False)
    _trials(example, 100)
    example.add_argument("--alpha", type=float, metavar="A", help="Example A.1: the budget is t^A (default: 0.25)")
    example.add_argument("--beta", type=float, metavar="B", help="Example A.1: t^B hubs a side (default: 0.5)")
    example.add_argument("--first", choices=list("ABCD"), help="Example 3.1: the group that picks first")
    example.add_argument(
        "--random-ties", action="store_true", default=None, help="Theorem 5.2: not the proof's schedule"
    )

    _best(commands)

    pack = _command(commands, "pack", "graphs.pack", "run a set packing strategy on one draw")
    pack.add_argument("file", metavar="FILE", help="a set to a line, its elements apart by spaces or commas")
    _run_settings(pack)
    pack.add_argument(
        "--structure-size", type=int, metavar="S", help="the most sets that a swap brings in (default: 3)"
    )
    pack.add_argument("--strategy", choices=["adaptive", "non-adaptive", "exact"], help="default: adaptive")
    pack.add_argument("--nodes", type=int, metavar="N", help="branch-and-bound nodes for the omniscient packing")
    _time_limit(pack)
    reading_flags(pack)

    quiz = _command(
        commands, "quiz", "quiz.quiz", "write homework for Moodle and for paper, a variant for each student"
    )
    quiz.add_argument("folder", metavar="FOLDER", help="made if need be; its other files are left alone")
    quiz.add_argument("--sets", type=int, default=30, metavar="N", help="one for each student (default: 30)")
    quiz.add_argument("--seed", type=int, metavar="S", help="whoever has it can make the key (default: 1)")

    site = _command(commands, "site", "site.site", "write the course, or your own lessons, as static web pages")
    site.add_argument("folder", metavar="FOLDER", help="made if need be; its other files are left alone")
    site.add_argument("lessons", nargs="*", metavar="LESSON", help="a file, or a built-in name (default: the course)")
    site.add_argument("--seed", type=int, default=1, metavar="S", help="of the exercises (default: 1)")
    site.add_argument("--title", metavar="TEXT", help="of the index (default: Matching with few queries)")

    kidney = commands.add_parser("kidney", help="clear a kidney pool, plan its tests, or run the crossmatch experiment")
    _kidney(kidney.add_subparsers(required=True, metavar="COMMAND"))
    return top


def _best(commands: Any) -> None:
    best = _command(commands, "best", "best.best", "work out the best possible play on a small graph, exactly")
    best.add_argument("sources", nargs="+", metavar="SOURCE", help=SOURCE)
    best.add_argument("--p", type=float, help="one probability for all (default: the file's own, else 0.5)")
    best.add_argument("--rounds", type=int, metavar="R", help="the budget (default: 2)")
    reading_flags(best)

    hunt = _command(commands, "hunt", "best.hunt", "search for a graph on which a strategy falls short of best play")
    _strategy(hunt, f"{STRATEGY} (default: adaptive)", several=False)
    _run_settings(hunt, p="0.5", rounds="2")
    hunt.add_argument("--vary", action="store_true", help="let probabilities vary by edge, from 0.1 to 0.9")
    hunt.add_argument("--vertices", type=int, metavar="N", help="at most (default: 7)")
    hunt.add_argument("--edges", type=int, metavar="M", help="at most (default: 8)")
    _ties(hunt)
    _time_limit(hunt, "how long to search", 10)


def _kidney(commands: Any) -> None:
    solve = _command(commands, "solve", "kidney.solve", "find the best cycles and chains")
    plan = _command(commands, "plan", "kidney.plan", "list the crossmatches to order, and match on their results")
    experiment = _command(
        commands, "experiment", "kidney_experiment.experiment", "measure what rounds of crossmatches are worth"
    )
    for command, files in ((solve, "+"), (plan, "+"), (experiment, "*")):
        command.add_argument("files", nargs=files, metavar="FILE", help="a pool, in one file or two")
        command.add_argument("--cycle-cap", type=int, metavar="K", help="the longest cycle, up to 4 (default: 3)")
        command.add_argument("--chain-cap", type=int, metavar="L", help="transplants in a chain, up to 12 (default: 4)")
        command.add_argument(
            "--risk",
            choices=["file", "pra"],
            help="a chance for each arc, from the column p or the patient's PRA; --failure is then for arcs without",
        )
        reading_flags(command)
    for command in (solve, plan):
        command.add_argument(
            "--objective", choices=["transplants", "score", "transplants-then-score"], help="default: transplants"
        )
    for command in (plan, experiment):
        command.add_argument(
            "--replan",
            action=argparse.BooleanOptionalAction,
            help="round by round: keep what passed, and test only what could improve on it",
        )
        command.add_argument("--most-tests", type=int, metavar="N", help="for one patient (default: no limit)")
        _run_settings(command, p=None)

    solve.add_argument("--failure", type=float, metavar="F", help="maximise what is expected at this rate (default: 0)")
    _time_limit(solve)

    plan.add_argument("--failure", type=float, metavar="F", help="the chance that a crossmatch fails (default: 0.5)")
    plan.add_argument("--results", metavar="FILE", help="a table with the columns donor, patient and result")
    plan.add_argument("--out", metavar="FILE", help="write the list as CSV, to be filled in and given to --results")

    experiment.add_argument(
        "--generator", choices=["saidman", "sparse"], help="a new pool each trial (default: saidman)"
    )
    experiment.add_argument("--pairs", type=int, metavar="N", help="default: 50")
    experiment.add_argument("--altruists", type=int, metavar="A", help="default: 0")
    experiment.add_argument("--failure", type=float, nargs="+", action="extend", metavar="F", help="default: 0.5")
    experiment.add_argument("--adaptive", action="store_true", help="test after each round")
    experiment.add_argument("--count-empty", action="store_true", help="count a draw with nothing possible as 100%%")
    _trials(experiment, 100, cluster=True)
    experiment.add_argument("--out", metavar="FILE", help="keep finished trials here, and resume from them")
