"""`understand`: from a typed line to facts, questions and an intent."""

from collections.abc import Mapping, Sequence
from typing import Literal

from guideway.design.settings import key_kind
from guideway.interview.language.binding import bind_figures
from guideway.interview.language.changes import read_changes
from guideway.interview.language.choices import read_choices, typed_value
from guideway.interview.language.coordinates import read_coordinates
from guideway.interview.language.doubts import weigh_evidence
from guideway.interview.language.figures import join_figures
from guideway.interview.language.intents import Request, find_request
from guideway.interview.language.items import Item, group, mend_typos, unwrapped
from guideway.interview.language.line import Line
from guideway.interview.language.loads import state_readings
from guideway.interview.language.timing import read_times
from guideway.interview.language.tokens import printable, tokenize
from guideway.interview.language.understanding import Heard, Intent, Understanding, Value
from guideway.interview.language.vocabulary import vocabulary
from guideway.support.errors import InputError

LONGEST_LINE = 1000
_MOST_STRANGE_WORDS = 15
_MOST_FIGURES = 40
_QUOTED = 60
_REPLIES = ("yes", "no", "dont_know", "greeting", "thanks")


def understand(
    text: str,
    *,
    expecting: str | None = None,
    code_spans: Sequence[tuple[int, int]] = (),
    known: Mapping[str, object] | None = None,
    us_units: bool = False,
) -> Understanding:
    """Reads one line. Never raises; what is unclear comes back as an ambiguity or as unread words.

    `expecting` is the design key of the open question. If it names mass k, the line's masses are
    numbered from k, unless the line adds a load. `code_spans` are the places of part numbers in `text`.
    `known` is the design so far, by dotted keys: the mounting says where "down" is, and the number of
    rails what "4 blocks" means. With `us_units`, a number without a unit is asked about.
    """
    if len(text) > LONGEST_LINE:
        return _too_much(text)
    text = printable(text)
    spans = sorted((start, end) for start, end in code_spans if 0 <= start < end <= len(text))
    codes = tuple(text[start:end] for start, end in spans)
    request = find_request(text)
    if request and request.intent == "define" and codes and any(c.isdigit() for c in _without(text, spans)):
        request = None  # "What is the life of an MSA25 under 50 kg?" describes a design.
    if request and not request.has_facts:
        return Understanding(request.intent, request.subject, codes=codes)
    rest = request.rest if request else 0
    tokens, corrected = mend_typos([token for token in tokenize(text, spans) if token.start >= rest])
    if sum(bool(token.numbers) for token in tokens) > _MOST_FIGURES:
        return _too_much(text)
    items = join_figures(unwrapped(group(tokens), text))
    strange = sum(not item.tags for item in items)
    if strange > _MOST_STRANGE_WORDS and strange > len(items) / 3:
        return _too_much(text)
    line = Line(text, items, expecting or "", known or {}, us_units)
    read_choices(line)
    read_changes(line)
    readings = read_coordinates(line) + weigh_evidence(line, bind_figures(line))
    state_readings(line, sorted(readings, key=lambda reading: reading.index))
    read_times(line)
    if request:
        _answer_by_reply(line, request)
    intent = _intent(line, request, codes)
    unread = _unread(line)
    return Understanding(
        intent=intent,
        subject=request.subject if request and request.intent == intent and intent not in _REPLIES else "",
        facts=tuple(line.facts.values()),
        denied=tuple(line.denied),
        changes=tuple(line.changes),
        codes=codes,
        ambiguities=tuple(
            question
            for question in line.ambiguities
            # "Lifts" needs no question once a figure or another word has settled its key.
            if any(c.isdigit() for c in question.words)
            or any(c.key not in line.facts for c in question.candidates)
        ),
        unread=unread or ((line.words(0, len(items))[:_QUOTED],) if items and intent == "nothing" else ()),
        problems=tuple(line.problems),
        corrected=tuple(corrected),
        adds_load=line.adds_load,
        measured=_measured(items),
    )


def _without(text: str, spans: Sequence[tuple[int, int]]) -> str:
    return "".join(c for index, c in enumerate(text) if not any(start <= index < end for start, end in spans))


def _too_much(text: str) -> Understanding:
    start = " ".join(printable(text[:_QUOTED]).split())
    problem = "That is more than I can read reliably. Describe the axis in a sentence or two."
    return Understanding(unread=(f"{start}…",), problems=(problem,))


def _answer_by_reply(line: Line, request: Request) -> None:
    """A plain yes or no as the value of the open question's key, unless the line goes on to give one."""
    key = line.expecting
    if request.intent not in ("yes", "no") or not key or key in line.facts:
        return
    if any(candidate.key == key for question in line.ambiguities for candidate in question.candidates):
        return
    value: Value | None = None
    spelling = vocabulary().grammar["keys"][request.intent].get(key)
    if spelling is not None:
        sized = any(fact.startswith("forces.") for fact in line.facts)
        value = None if sized else typed_value(key, spelling)
    elif _is_flag(key):
        value = request.intent == "yes"
    elif ".at." in key and request.intent == "no" and not line.items:
        value = 0.0
    if value is not None:
        line.hear(Heard(key, value, line.text[: request.rest].strip(" ,.;!-")))


def _is_flag(key: str) -> bool:
    try:
        return key_kind(key).kind == "flag"
    except InputError:
        return False


def _intent(line: Line, request: Request | None, codes: tuple[str, ...]) -> Intent:
    if request and request.intent not in _REPLIES:
        return "check" if request.intent == "select" and codes else request.intent
    if codes:
        return "check"
    others = [key for key in line.facts if key != line.expecting]
    said = bool(line.ambiguities or line.changes or line.denied or line.problems)
    if request and not (others or said) and (not line.facts or not line.items or _is_flag(line.expecting)):
        return request.intent
    return "facts" if line.facts or said or _measured(line.items) else "nothing"


def _measured(items: Sequence[Item]) -> Literal["centers", "ends"] | None:
    centers, ends = (any(item.has(name) for item in items) for name in ("centers", "ends"))
    return None if centers == ends else "centers" if centers else "ends"


def _unread(line: Line) -> tuple[str, ...]:
    """Each run of unused words that holds an unknown word or a figure."""
    runs: list[list[int]] = [[]]
    for index, item in enumerate(line.items):
        if item.used or item.is_break or item.has("code", "and"):
            runs.append([])
        elif not item.passed_over:
            runs[-1].append(index)
    return tuple(line.words(run[0], run[-1]) for run in runs if any(_is_news(line.items[i]) for i in run))


def _is_news(item: Item) -> bool:
    """Whether an unused item may have said something: "steel" may, "rail" alone does not."""
    return bool(item.figure) or item.has("=other") or all(name.startswith("=") for name in item.tags)
