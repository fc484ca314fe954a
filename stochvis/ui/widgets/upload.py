"""The box for uploading a file, or the reason why there can be none."""

from typing import Any
from urllib.parse import urlencode

import streamlit as st

from stochvis.ui.keeping.keeper import keeper
from stochvis.ui.widgets.sharing import address


def uploader(label: str, **widget: Any) -> None:
    if not keeper().framed:
        st.file_uploader(label, **widget)
        return
    st.info(
        "Uploads do not work while the app is shown inside another site, since your browser holds back the cookie "
        "that protects them. They work in a tab of its own, which may not have the work that you did here."
    )
    here = address(urlencode(st.query_params.to_dict()))
    st.link_button("Open the app in its own tab", here, icon=":material/open_in_new:")
