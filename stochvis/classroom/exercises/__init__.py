"""A set of exercises, made from a seed. The browser checks the answers, as it does a lesson's."""

from stochvis.classroom.exercises import later, rounds
from stochvis.classroom.lessons.lesson import course_terms
from stochvis.classroom.slides import ENGLISH, Slide, deck_data, digest


class ExerciseDeck:
    """One exercise of each kind, in the order of the lessons."""

    scored = True
    language = ENGLISH

    def __init__(self, seed: int) -> None:
        self.title, self.key, self.terms = f"Exercises, set {seed}", "", course_terms()
        self._slides = [Slide(title, *each[1:]) for title, each in rounds.exercises(seed).items()]
        self._slides += [make(seed) for make in later.EXERCISES]
        # Answers that a tab kept belong to these very questions.
        self.key = digest([self.title, deck_data(self)["slides"]])

    def __len__(self) -> int:
        return len(self._slides)

    def slide(self, at: int) -> Slide:
        return self._slides[at]
