"""What the visitor is told about their work: where it is kept, what cannot be, and what did not come back."""

import streamlit as st

from stochvis.ui import state
from stochvis.ui.keeping.keeper import forget_everything, keeper
from stochvis.ui.text import literal, show_error
from stochvis.ui.widgets import binding
from stochvis.ui.widgets.sharing import download, instance_download
from stochvis.work.records import is_keepable, shelf_name
from stochvis.work.shelf import Entry
from stochvis.work.slots import SLOTS


def about_your_work() -> None:
    with (
        binding.popover("Your work", type="tertiary", icon=":material/lock:", key="your-work"),
        st.container(width=340),
    ):
        st.markdown(
            "Your graphs, sets, pools, results, lessons and settings are kept **in this browser**, and come back "
            "after a reload. The server stores nothing. A private window forgets them when it closes, and Safari may "
            "after seven days without a visit, so download what matters."
        )
        st.button("Forget everything", on_click=forget_everything, icon=":material/delete:")
        st.caption("For a shared computer. It clears every tab, and cannot be undone.")


def notices() -> None:
    """Each stays until it is put away, since a page may run again at any moment."""
    own, work = keeper(), state.work()
    if own.address_bar.problem:
        with st.container(horizontal=True, vertical_alignment="center"):
            show_error(own.address_bar.problem)
            st.button("OK", "seen address", on_click=setattr, args=(own.address_bar, "problem", ""))
    seen: set[str] = state.kept("seen notices", set)
    told: list[tuple[str, Entry | None]] = [(loss, None) for loss in own.losses]
    why = "This browser lets stochvis store nothing" if own.refused else "This browser has no room left"
    for entry in work.shelf.values():
        if not is_keepable(entry):
            told.append((f"{entry.name} is too large to keep in the browser, so a reload will lose it.", entry))
        elif shelf_name(entry) in own.unkept:
            told.append((f"{why}, so {entry.name} will be lost when you leave or reload.", entry))
    if "tab" in own.unkept and work.games:
        told.append((f"{why}, so a reload will end your game or hunt.", None))
    for place, (sentence, about) in enumerate(told):
        if sentence not in seen:
            with st.container(horizontal=True, vertical_alignment="center"):
                st.warning(literal(sentence), width="stretch")
                if about:
                    _rescue(about, f"rescue {place}")
                st.button("OK", f"seen {place}", on_click=seen.add, args=(sentence,))


def _rescue(entry: Entry, key: str) -> None:
    if entry.kind == "lesson":
        download("Download it", lambda: entry.content.instance, entry.name, "txt", key=key)
        return
    work = state.work()
    slot = next((slot for slot in reversed(SLOTS) if slot in work.slots_using(entry)), None)
    last = next(slot for slot in reversed(SLOTS) if SLOTS[slot].kind == entry.kind)  # the planner's has the results
    run = work.run(slot) if slot else state.remembered(key, entry, lambda: work.run_on_entry(last, entry))
    instance_download("Download it", run, key)
