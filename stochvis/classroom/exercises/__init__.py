"""A set of exercises, made from a seed. The browser checks the answers, as it does a lesson's."""

from collections.abc import Collection

from stochvis.classroom.exercises import later, rounds
from stochvis.classroom.lessons.lesson import course_terms
from stochvis.classroom.slides import ENGLISH, Slide, deck_data, digest

# The lessons that have exercises: that of ``rounds``, and then one for each of ``later``.
EXERCISED = ("augmenting-paths", "constant-rounds", "naive-testing", "one-round-or-many", "set-packing", "kidneys")


class ExerciseDeck:
    """One exercise of each kind that these ``lessons`` teach, in the order of the course."""

    scored = True
    language = ENGLISH

    def __init__(self, seed: int, lessons: Collection[str] = EXERCISED) -> None:
        self.title, self.key, self.terms = f"Exercises, set {seed}", "", course_terms()
        on_rounds = rounds.exercises(seed) if EXERCISED[0] in lessons else {}
        self._slides = [Slide(title, *each[1:]) for title, each in on_rounds.items()]
        makers = zip(EXERCISED[1:], later.EXERCISES, strict=True)
        self._slides += [make(seed) for lesson, make in makers if lesson in lessons]
        # Answers that a tab kept belong to these very questions.
        self.key = digest([self.title, deck_data(self)["slides"]])

    def __len__(self) -> int:
        return len(self._slides)

    def slide(self, at: int) -> Slide:
        return self._slides[at]
