"""A question bank in Moodle's XML, with only its core types of question."""

import base64
from collections.abc import Iterator, Sequence
from html import escape
from xml.etree.ElementTree import Element, SubElement, tostring

from stochvis.classroom.quiz.sets import KINDS, Set
from stochvis.classroom.quiz.variant import Form, Variant
from stochvis.view.exports.printed import description, printed_svg
from stochvis.view.scenes.scene import Scene
from stochvis.words import listed

SIGNATURE = "<!-- Written by stochvis -->"
# PHP's own limit on what a form may send is 8 MiB.
MOST_BYTES = 8_000_000

_TYPES = {
    Form.NUMBER: "numerical",
    Form.LETTERS: "shortanswer",
    Form.ONE_OPTION: "multichoice",
    Form.SOME_OPTIONS: "multichoice",
}
_HOW = {Form.LETTERS: " Type them like this: WXYZ.", Form.SOME_OPTIONS: " Tick all that are right, and no other."}
# What a student may put between letters. A wildcard would also let wrong letters through.
_LINKS = ("", " ", "-", " - ", "–", ",", ", ")


def _text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    child = SubElement(parent, tag, attributes)
    SubElement(child, "text").text = text
    return child


def _illustrated(parent: Element, tag: str, before: str, scene: Scene | None, after: str = "") -> None:
    """HTML, with the picture as a file of its own inside it."""
    picture = ""
    if scene:
        picture = '<p><img src="@@PLUGINFILE@@/picture.svg" alt="A picture, described below" class="img-fluid"></p>'
        picture += f"<p><small>In words. {escape(' '.join(description(scene)), quote=False)}</small></p>"
    field = _text(parent, tag, before + picture + after, format="html")
    if scene:
        content = base64.b64encode(printed_svg(scene).encode()).decode()
        SubElement(field, "file", name="picture.svg", path="/", encoding="base64").text = content


def _graded(variant: Variant) -> list[tuple[str, float]]:
    """Each answer that Moodle is to know, with its percentage of the mark."""
    if variant.form is Form.LETTERS:
        return [(link.join(way), 100) for path in variant.right for way in (path, path[::-1]) for link in _LINKS]
    # One wrong tick undoes all, or ticking everything would pay.
    wrong = -100 if variant.form is Form.SOME_OPTIONS else 0
    share = round(100 / len(variant.right), 5)
    return [(each, share if each in variant.right else wrong) for each in variant.options or variant.right]


def _question(variant: Variant, name: str) -> Element:
    question = Element("question", type=_TYPES[variant.form])
    _text(question, "name", name)
    asked = f"<p><strong>{escape(variant.question)}</strong>{_HOW.get(variant.form, '')}</p>"
    _illustrated(question, "questiontext", f"<p>{escape(variant.given)}</p>", variant.scene, asked)
    why = f"<p><strong>{escape(listed(variant.answers, 'or'))}.</strong> {escape(variant.why)}</p>"
    _illustrated(question, "generalfeedback", why, variant.solved)
    settings = {"defaultgrade": "1"}
    if variant.options:
        is_single = variant.form is Form.ONE_OPTION
        settings |= {"single": "true" if is_single else "false", "shuffleanswers": "false", "answernumbering": "none"}
    elif variant.form is Form.LETTERS:
        settings |= {"usecase": "0"}
    for tag, value in settings.items():
        SubElement(question, tag).text = value
    for answer, percent in _graded(variant):
        _text(question, "answer", answer, fraction=f"{percent:.7g}")
    return question


def _category(path: str) -> str:
    question = Element("question", type="category")
    _text(question, "category", path)
    return tostring(question, "unicode")


def _bank(sets: Sequence[list[str]], seed: int) -> bytes:
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', SIGNATURE, "<quiz>"]
    for at, kind in enumerate(KINDS):
        lines += [_category(f"stochvis, seed {seed}/{at + 1}. {kind.title}"), *(each[at] for each in sets)]
    return "\n".join([*lines, "</quiz>\n"]).encode()


def moodle_files(sets: Sequence[Set], seed: int) -> Iterator[bytes]:
    """As few as fit the limit on uploads. Each has every category."""
    held: list[list[str]] = []
    size = empty = len(_bank([], seed))
    for number, variants in enumerate(sets, 1):
        names = (f"{kind.title} (sheet {number:03})" for kind in KINDS)
        written = [tostring(each, "unicode") for each in map(_question, variants, names)]
        more = sum(len(each.encode()) + 1 for each in written)
        if held and size + more > MOST_BYTES:
            yield _bank(held, seed)
            held, size = [], empty
        held.append(written)
        size += more
    yield _bank(held, seed)
