"""The flags of every command that reads a file. Nothing heavy is imported here."""

import argparse


def reading_flags(command: argparse.ArgumentParser) -> None:
    group = command.add_argument_group("when a file leaves something open")
    group.add_argument(
        "--format", metavar="NAME", help="such as edge-list, adjacency-list or matrix; an unknown name lists them all"
    )
    group.add_argument("--ends", nargs=2, metavar=("A", "B"), help="the two columns of vertices, by name or number")
    group.add_argument(
        "--two-sided", action=argparse.BooleanOptionalAction, help="whether the two columns name different vertices"
    )
    group.add_argument("--p-column", metavar="NAME", help="the column or attribute that holds probabilities")
    group.add_argument("--header", action=argparse.BooleanOptionalAction, help="whether the first row is a header")
    group.add_argument("--matrix", action=argparse.BooleanOptionalAction, help="whether a table is an adjacency matrix")
    group.add_argument("--encoding", metavar="NAME", help="of a file that is not Unicode, such as cp1250")
    group.add_argument("--skip", type=int, metavar="LINES", help="how many lines to leave out at the top")
    group.add_argument(
        "--drop", nargs="+", action="extend", metavar="COLUMN", help="the columns to leave out, by name or number"
    )
    group.add_argument("--transpose", action="store_true", default=None, help="swap the rows with the columns")
