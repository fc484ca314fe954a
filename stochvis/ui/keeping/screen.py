"""What the server knows of the visitor's screen, as two state machines: the address bar, and each control.

Every request carries the address and the value of every control as the browser had them when it left. That may be
before the server's last answer arrived, so a difference from the work is either the visitor's wish or merely late.
Nothing here knows of Streamlit.
"""

from collections import deque
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, NamedTuple
from urllib.parse import urlencode

from stochvis.work.addresses import address_of, follow
from stochvis.work.work import Work

Query = dict[str, str]


class Request(NamedTuple):
    page: str | None
    query: Query
    by_hand: bool = False  # it brought a change in a control
    by_history: bool = False  # Back or Forward sent it


class Bar(Enum):
    """How the address of a request stands to the work, and what is done to bring them in step."""

    IN_STEP = auto()  # nothing
    OUTDATED = auto()  # a control has changed the work: push its address, as a new entry in the history
    LATE = auto()  # the browser had not heard of a push: push again, since a run that is cut short may send nothing
    CARRIED_OVER = auto()  # a pushed query has come along to another page: arrive there without it
    ARRIVING = auto()  # it was typed, or reached by a link or by Back: the work follows it


@dataclass
class AddressBar:
    """After an arrival the browser itself fills in the address. A push would be a second entry, and swallow a Back."""

    page: str | None = None
    arrived_with: str | None = None  # the browser may go on sending it after it has been filled in
    in_the_bar: str | None = None  # the query as a new session found it, where the browser has said
    pushed: Request | None = None
    left: deque[str] = field(default_factory=lambda: deque(maxlen=100))  # the addresses that pushes led away from
    arrivals: int = 0
    problem: str = ""

    def state(self, work: Work, request: Request) -> Bar:
        page, query = request.page, request.query
        stayed = self.arrived_with is not None and page == self.page
        if stayed and _whole(page, address_of(work, page)) != work.address:
            return Bar.OUTDATED
        if stayed and query and self.is_late(work, request):
            return Bar.LATE
        if stayed and request.by_hand:  # a quick hand still sends the query of the page or the change before
            return Bar.IN_STEP
        if self.pushed and self.pushed.page != page and self.pushed.query == query:
            return Bar.CARRIED_OVER
        return Bar.IN_STEP if stayed and self._is_current(work, _whole(page, query)) else Bar.ARRIVING

    def is_late(self, work: Work, request: Request) -> bool:
        """Whether the request left before the browser heard of a push. Only Back returns to such an address."""
        given = _whole(self.page, request.query)
        return given in self.left and not self._is_current(work, given) and not request.by_history

    def answer(self, work: Work, request: Request, push: Callable[[Query], None]) -> str | None:
        """Returns the page that the address is for."""
        page = request.page
        match self.state(work, request):
            case Bar.OUTDATED:
                push(query := address_of(work, page))  # first, since a newer run may end this one in it
                self.left.extend(filter(None, (self.arrived_with, work.address)))
                work.address = self.arrived_with = _whole(page, query)
                self.problem, self.pushed = "", Request(page, query)
            case Bar.LATE:
                push(address_of(work, page))
            case Bar.CARRIED_OVER:
                return self._arrive(work, page, {})
            case Bar.ARRIVING:
                return self._arrive(work, page, request.query)
        return page

    def _is_current(self, work: Work, address: str) -> bool:
        return address in (self.arrived_with, work.address)

    def _arrive(self, work: Work, page: str | None, query: Query) -> str | None:
        given = _whole(page, query)
        found = given if self.in_the_bar is None else _whole(page, {}) + self.in_the_bar
        # After a reload or a restart the work is already as the address says, and more exactly.
        home, problems = (page, []) if found == work.address else follow(work, page, query)
        self.page, self.arrived_with, self.in_the_bar, self.problem = page, given, None, " ".join(problems)
        self.arrivals += 1
        work.address = _whole(page, address_of(work, page))
        return home


def _whole(page: str | None, query: Query) -> str:
    return f"{(page or '').replace(' ', '_')}?{urlencode(query)}"


class Shown(Enum):
    """Whether the browser has a control's value. Setting it replaces even what was entered a moment ago."""

    UNSURE = auto()  # it is set in every run, since a run that is cut short may send nothing
    SETTLED = auto()  # it is left alone until there is news


NOTHING = object()  # what the browser holds of a control that it does not have


@dataclass
class Control:
    """It settles at the end of a whole run in which its value was its default. News or a run without it unsettles it.

    In a closed popover a control hears no news, and goes on sending its old value. So does any control after Back,
    until the answer arrives. That would pass for the visitor's wish, so there news makes a new edition of it.
    """

    name: str
    state: Shown = Shown.UNSURE
    edition: int = 0
    value: Any = None
    form: Hashable = None  # whatever else the browser's copy depends on, such as the title of an option
    entered: bool = False  # the visitor has just given it this value
    replaced: Any = NOTHING  # what the browser holds until it hears the news
    in_this_run: bool = False

    @property
    def key(self) -> str:
        return f"{self.name} #{self.edition}" if self.edition else self.name

    def show(self, value: Any, held: Any, may_not_hear: bool) -> None:
        """``held`` is the value that the browser last sent or was sent."""
        self.value, self.entered = value, held == value != self.value
        if held is NOTHING:
            self.state = Shown.UNSURE
        elif held != value:
            self.replaced = held if self.replaced is NOTHING else self.replaced
            self._news(may_not_hear)

    def as_default(self, form: Hashable, may_not_hear: bool) -> None:
        """Only such a control settles, since the browser may build it at any time from the last run alone."""
        if self.state is Shown.SETTLED and form != self.form:
            self._news(may_not_hear and not self.entered)  # one that is in use must keep the focus
        self.form, self.in_this_run = form, True

    def is_echo(self, value: Any, late: bool) -> bool:
        """Whether a change that a request reports is only the value from before the news."""
        return late and value == self.replaced

    def begin_run(self, late: bool) -> None:
        self.in_this_run = False
        if not late:
            self.replaced = NOTHING

    def end_run(self) -> None:
        self.state = Shown.SETTLED if self.in_this_run else Shown.UNSURE

    def _news(self, may_not_hear: bool) -> None:
        self.state = Shown.UNSURE
        if may_not_hear:
            self.edition, self.replaced = self.edition + 1, NOTHING
