"""Browser profiles that are lent to one test after another.

A new profile fetches and compiles Streamlit's JavaScript, which costs more than most tests do. A used one has it ready,
and forgets everything else: each visit gets a new tab, no cookies and empty storage.
"""

from contextlib import contextmanager
from urllib.parse import urlsplit

from driving import BLANK, new_context

# These end with the visit. Any other setting needs a new profile.
PASSING_SETTINGS = {"viewport", "color_scheme", "reduced_motion", "offline"}


class Profile:
    def __init__(self, browser):
        self.context, self.origins = new_context(browser), set()
        self.context.on("request", self._note)
        # With --process-per-site, this tab keeps alive the process that holds the compiled code.
        self.anchor = self.context.new_page()
        self.devtools = self.context.new_cdp_session(self.anchor)

    def _note(self, request):
        if request.resource_type == "document":
            address = urlsplit(request.url)
            self.origins.add(f"{address.scheme}://{address.netloc}")

    def new_tab(self, server, viewport=None, offline=False, **media):
        if not self.anchor.url.startswith("http"):
            self.anchor.goto(server.url + BLANK)
        self.context.set_offline(offline)
        page = self.context.new_page()
        if viewport:
            page.set_viewport_size(viewport)
        if media:
            page.emulate_media(**media)
        return page

    def forget(self):
        for page in self.context.pages:
            if page != self.anchor:
                page.close()
        self.context.clear_cookies()
        # A tab's last write may still be on its way, and land after the browser has cleared. This one queues behind it.
        self.anchor.evaluate("localStorage.clear()")
        while self.origins:
            self.devtools.send(
                "Storage.clearDataForOrigin", {"origin": self.origins.pop(), "storageTypes": "local_storage"}
            )


class Profiles:
    def __init__(self, browser):
        self.browser, self.free = browser, []

    @contextmanager
    def tab(self, server, reusable, **settings):
        """A tab that shares nothing with any other that is open."""
        if not reusable or not settings.keys() <= PASSING_SETTINGS:
            with new_context(self.browser, **settings) as context:
                yield context.new_page()
            return
        profile = self.free.pop() if self.free else Profile(self.browser)
        yield profile.new_tab(server, **settings)
        if not profile.anchor.is_closed():
            profile.forget()
            self.free.append(profile)
