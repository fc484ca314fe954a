"""``python benchmarks [NAME...]`` prints the tables of docs/performance.md. It stops if a peer's answer differs."""

import sys
from importlib import import_module

for name in sys.argv[1:] or [
    "samples",
    "likeliest",
    "scaling",
    "clearing",
    "best",
    "course",
    "waits",
    "screen",
    "room",
    "hall",
    "stopping",
]:
    print(f"\n## {name}")
    import_module(name).main()
    if name == "room":  # it is built on the room's visitors, so the room cannot import it
        import_module("costly").main()
