"""Reading the numbers and the grammar of what the stage says."""

import re
from collections import Counter


def numbers_in(sentence):
    """Every number that a sentence shows, in order, subscripts included."""
    return [float(each.replace(",", "")) for each in re.findall(r"\d+(?:,\d{3})*(?:\.\d+)?", sentence)]


def disagreement(sentence):
    """The first count whose noun or verb has the wrong number, as in "1 are" or "3 edge", if there is one."""
    nouns = "edge|set|path|round|swap|cycle|chain|arrow|patient|altruist|transplant|pair"
    kinds = "(?:(?:new|other|untested|augmenting|planned|two-way|three-way|four-way) )*"
    one, many = (
        rf"{kinds}(?:{nouns}|query|vertex|crossmatch)",
        rf"{kinds}(?:(?:{nouns})s|queries|vertices|crossmatches)",
    )
    wrong = (
        rf"(?<![\d.,])1 (?:{many}|(?:{one} )?(?:are|have|exist|fail|need))\b"
        rf"|(?<![\d.,])(?!1 )\d+(?:,\d{{3}})* (?:{one}|{many} (?:is|has)|(?:{many} )?(?:exists|fails|needs))\b"
    )
    return re.search(wrong, sentence)


def as_sets(labelled):
    """Edges or sets from a trace's JSON, whatever their order."""
    return set(map(frozenset, labelled))


def counters_for(size, asked, total):
    """The numbers under the stage: the result's size, the queries out of all, and the most at one member."""
    return [size, len(asked), total, max(Counter(v for each in asked for v in each).values(), default=0)]


def counters_of(step):
    return numbers_in(" ".join(value for value, _ in step.counters))


def answers_told(passed, failed):
    """The numbers and the words with which a batch of answers must be told."""
    if passed and failed:
        return [passed, failed], rf"^{passed} \w+ exists? and {failed} fails?\b"
    total, verb = passed + failed, "fail" if failed else "exist"
    words = {0: "^Nothing was asked", 1: rf"^The \w+ {verb}s\b", 2: rf"^Both \w+ {verb}\b"}
    return [total] * (total > 2), words.get(total, rf"^All {total} \w+ {verb}\b")
