"""What the visitor has done that no widget tells: changed their mind, closed the tab, or gone Back."""

from collections.abc import Callable

import streamlit as st

from stochvis.trials.stopping import exiting


def run_is_over() -> bool:
    """For ``stoppable``, in a page's own thread. After a changed setting or a closed tab, it raises."""
    # Streamlit ends a run that is out of date whenever the run looks at the session.
    _ = "visitor" in st.session_state
    return exiting()


def tab_is_open() -> Callable[[], bool]:
    """A test for this visitor's tab, which any thread may call."""
    # Streamlit promises none of these names. Without them, a job rests a few seconds after its page last looked.
    try:
        from streamlit.runtime import get_instance
        from streamlit.runtime.scriptrunner import get_script_run_ctx

        context, is_active = get_script_run_ctx(), get_instance().is_active_session
        if context:
            session = context.session_id
            return lambda: bool(is_active(session))
    except (ImportError, AttributeError, RuntimeError):
        pass
    return lambda: True


def moved_in_history() -> bool:
    """Whether Back or Forward may have started this run."""
    # Nor does it promise these. Without them, an address that is merely late is taken for a Back.
    try:
        from streamlit.runtime.scriptrunner import get_script_run_ctx
    except ImportError:
        return True
    return bool(getattr(get_script_run_ctx(), "is_history_navigation", True))
