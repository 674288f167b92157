"""Taking what the user says about the design."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from guideway.design.model import Design
from guideway.design.settings import Settings, apply_settings
from guideway.interview import leading
from guideway.interview.hearing import Doubt, Hearing, apply_what_fits, hear, is_moot, read_settings
from guideway.interview.language.understanding import Understanding
from guideway.interview.progress import Progress
from guideway.interview.questions import Question, worked_out
from guideway.interview.replies import Reply
from guideway.interview.talk import Floor, Talk, choice_among, offer
from guideway.report.page import Page, Paragraph
from guideway.support.errors import InputError

# A line with this many facts describes the axis, and does not just answer a question.
_DESCRIPTION = 4
# A position or a force is one fact, in however many keys.
_ONE_FACT = re.compile(r"(?<=\.at)\.\d$|\.(?:force(?:\.\d)?|reverses)$")
_MOST_READINGS = 8
_US_UNIT = re.compile(
    r"""\d ?(?:"|(?:lb[sf]?|pounds?|in|inch(?:es)?|ft|feet|foot|ip[ms])\b)""", re.IGNORECASE
)


def take(talk: Talk, heard: Understanding, line: str, extra: Settings | None = None) -> Reply:
    """The facts of one line."""
    question, key, old = talk.floor.question, talk.floor.key, talk.progress
    hearing = hear(heard, line, talk.standing.leader)
    settings = (extra or {}) | hearing.settings
    if question and key in settings:
        settings = worked_out(question.asking.with_answer, talk.standing.leader) | settings
    spacings = {one.asking.key for one in talk.questions if one.asking.confirms} & settings.keys()
    # The question on a spacing says how to measure it.
    unsure = old.unsure - spacings | (set() if heard.measured else spacings - {key})
    facts = {_ONE_FACT.sub("", name) for name in settings if not name.endswith(".name")}
    described = len(facts) + len(hearing.doubts) >= _DESCRIPTION
    remarks = hearing.remarks + _on_units(talk, heard)
    return _take(talk, hearing._replace(settings=settings, remarks=remarks), unsure, described)


def _on_units(talk: Talk, heard: Understanding) -> list[str]:
    """Said once. Switching unasked would change what a bare number means."""
    if talk.units == "us" or talk.offered_units or not any(_US_UNIT.search(one.words) for one in heard.facts):
        return []
    talk.offered_units = True
    return ['Say "US units" if you want my figures in inches and pounds.']


def set_keys(talk: Talk, text: str) -> Reply:
    """KEY=VALUE, as in the design file. Duty cases are held until they are whole."""
    if not text:
        return talk.say(
            "Write /set KEY=VALUE, as in /set motion.stroke=2 m. With no value, the key is removed."
        )
    settings = read_settings(text)
    if any(key.startswith("cases.") for key in settings):
        settings = talk.held | settings
        try:
            apply_settings(talk.progress.design, settings)
        except InputError as error:
            if not _is_unfinished(error):
                raise
            talk.held = settings
            return talk.say(f"Noted, but not used yet: {error.cause} Go on with the cases, or /undo.")
        talk.held = {}
    return _take(talk, Hearing(settings, [], []), talk.progress.unsure - settings.keys(), False)


def ask_about(talk: Talk, page: Page, doubts: Sequence[Doubt], then: Callable[[Settings], Reply]) -> Reply:
    """Ask which reading of the first was meant. `then` gets its settings, or none."""
    doubt = doubts[0]
    design, readings = talk.progress.design, doubt.readings[:_MOST_READINGS]
    labels = [talk.wording.reading(one, design) for one in readings]
    if len(readings) == 1:
        text = f'By "{doubt.words}", do you mean {labels[0]}?'
        offers = [offer("Yes", partial(then, readings[0])), offer("No", partial(then, {}))]
    else:
        text = f'What do you mean by "{doubt.words}"?'
        offers = [offer(label, partial(then, one)) for label, one in zip(labels, readings, strict=True)]
        offers.append(offer("None of these", partial(then, {}), "no", "none", "neither"))
    return talk.ask(page, choice_among(offers, text, "I would rather ask than guess.", _left_aside(doubts)))


def _take(talk: Talk, hearing: Hearing, unsure: frozenset[str], described: bool) -> Reply:
    old, floor = talk.progress, talk.floor
    design, refusals = apply_what_fits(old.design, hearing.settings, talk.knowledge)
    answered = not refusals and _answers(hearing.settings, floor.key)
    if moved := answered or design != old.design:
        talk.move_to(replace(_counted(talk, design, floor.question if answered else None), unsure=unsure))
    echo = talk.wording.echo(old.design, design)
    page: Page = [Paragraph(echo)] if echo else []
    page += [Paragraph(one, "warn") for one in (*refusals, *hearing.remarks)]
    doubts = [one for one in hearing.doubts if not is_moot(one, talk.standing.leader)]
    if not (moved or doubts):
        return talk.say(page or "I have that already.")
    page += [Paragraph(floor.if_ignored, "warn")] if floor.if_ignored else []
    return _clear_up(talk, page, doubts, floor, described)


def _counted(talk: Talk, design: Design, answered: Question | None) -> Progress:
    """The progress after a line that leads to this design."""
    old = talk.progress
    ratings, earlier = design.guide.ratings, old.design.guide.ratings
    if ratings and ratings.name != (earlier and earlier.name):
        # Another maker's part starts with the questions on its ratings.
        own = {one.id for one in talk.questions if one.asking.key.startswith("guide.ratings")}
        return replace(old, design=design, settled=old.settled - own, concluded=False)
    if answered:
        return replace(old.having_answered(answered), design=design)
    only_the_part = replace(design, guide=old.design.guide) == old.design
    return replace(old, design=design, answers=old.answers + (not only_the_part))


def _clear_up(talk: Talk, page: Page, doubts: Sequence[Doubt], floor: Floor, described: bool) -> Reply:
    """`floor` is what the doubtful line was a reply to."""
    if not doubts:
        return leading.go_on(talk, page, described=described)

    def then(settings: Settings) -> Reply:
        old, question = talk.progress, floor.question
        if question and floor.key in settings:
            settings = worked_out(question.asking.with_answer, talk.standing.leader) | settings
        design, refusals = apply_what_fits(old.design, settings, talk.knowledge)
        progress = old.having_answered(question) if question and _answers(settings, floor.key) else old
        talk.move_to(replace(progress, design=design))
        said = talk.wording.echo(old.design, design) or _left_aside(doubts[:1])
        return _clear_up(talk, [Paragraph(one) for one in (said, *refusals)], doubts[1:], floor, described)

    return ask_about(talk, page, doubts, then)


def _left_aside(doubts: Sequence[Doubt]) -> str:
    return "I leave " + ", ".join(f'"{one.words}"' for one in doubts) + " aside."


def _answers(settings: Settings, key: str) -> bool:
    return bool(key) and any(name == key or name.startswith(f"{key}.") for name in settings)


def _is_unfinished(error: InputError) -> bool:
    return error.place == "cases" or (error.place.startswith("cases") and "missing" in error.cause)
