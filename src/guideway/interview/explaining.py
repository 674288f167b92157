"""Answering why, how and what: short first, and deeper on request."""

import re
from collections.abc import Callable, Sequence
from functools import partial

from guideway.advisor.assessment import Assessment
from guideway.advisor.explaining import Explanation, explain_fact, explain_rule, explain_topic
from guideway.advisor.selection import Selection
from guideway.advisor.topics import TOPICS, reason
from guideway.catalog.codes.read import read_code
from guideway.interview.agenda import effect
from guideway.interview.glossary import find_term, glossary
from guideway.interview.naming import models_named
from guideway.interview.questions import Question
from guideway.interview.replies import Reply
from guideway.interview.result import result_page
from guideway.interview.standing import ON_DETAILS, ON_THE_PART
from guideway.interview.talk import Talk
from guideway.report.page import Page, Paragraph
from guideway.report.reasons import explanation_page, find_note, note_page, notes_table, why_not_page
from guideway.report.results import FAMILIES
from guideway.report.summary import topic_lines
from guideway.support.errors import InputError

_ABOUT_THE_QUESTION = re.compile(r"\b(?:ask\w*|question|matters?|need to know|want to know)\b", re.IGNORECASE)
_ABOUT_THE_RESULT = re.compile(
    r"(?:one|result|part|code|so|choice|(?:does it |it )?(?:fail|warn)\w*)?", re.IGNORECASE
)
_EFFECTS = {
    ON_THE_PART: "I tried other answers, and they can change which part will do.",
    ON_DETAILS: "I tried other answers, and they can change the order code or the advice.",
}


def why(talk: Talk, subject: str) -> Reply:
    question, leader = talk.floor.question, talk.standing.leader
    if question and (_ABOUT_THE_QUESTION.search(subject) or not (subject or talk.result_in_view)):
        return talk.say(_why_asked(talk, question))
    if _ABOUT_THE_RESULT.fullmatch(subject) or subject.upper() == leader.part.model.upper():
        return _deepening(talk, _reasons(talk), [partial(result_page, talk.standing, everything=True)])
    return _explain(talk, subject, deep=False)


def how(talk: Talk, subject: str) -> Reply:
    if not subject and talk.deeper:
        return more(talk, "")
    return _explain(talk, subject or "life", deep=True)


def more(talk: Talk, subject: str) -> Reply:
    if subject:
        return _explain(talk, subject, deep=True)
    if not talk.deeper:
        return talk.say(f"I have no more on that. Ask why about {', '.join(TOPICS)}.")
    return _deepening(talk, talk.deeper[0](), talk.deeper[1:])


def define(talk: Talk, subject: str) -> Reply:
    if not subject and talk.floor.question:
        return why(talk, "question")
    if not subject:
        return talk.say(f"I can explain: {', '.join(one.term for one in glossary())}.")
    term = None if find_note(talk.knowledge.catalog, subject) else find_term(subject)
    if term is None:
        return _explain(talk, subject, deep=False)
    page: Page = [Paragraph(term.text, lead=f"{term.term}:", lead_style="strong")]
    leader = talk.standing.leader
    if talk.started and term.fact and leader.value(term.fact) is not None:
        page.append(
            Paragraph(f"Here, {talk.knowledge.rules.facts[term.fact].label}: {leader.show(term.fact)}.")
        )
    if not (talk.started and term.topic):
        return _deepening(talk, page, [])
    explanation = explain_topic(leader, term.topic)
    return _deepening(
        talk, page, [partial(explanation_page, explanation, False), *_depths(talk, explanation)]
    )


def why_not(talk: Talk, subject: str) -> Reply:
    if not subject:
        return talk.say("Name a model or a family, as in /whynot MSA20S or /whynot V wheels.")
    selection = talk.standing.selection or Selection(talk.progress.design, talk.knowledge, units=talk.units)
    if models := models_named(subject, talk.standing):
        return talk.say(why_not_page(selection, models[0]))
    squeezed = re.sub(r"\W", "", subject.lower()).replace("crossed", "cross")
    for family in FAMILIES:
        if family.replace("-", "") in squeezed:
            own = selection.family_leaders.get(family)
            loss = selection.unsuited_families.get(family)
            if model := own.part.model if own else loss.model if loss else "":
                return talk.say(why_not_page(selection, model))
    steps = {"smaller": selection.size_below and selection.size_below.model}
    steps |= dict.fromkeys(("bigger", "larger"), selection.next_size and selection.next_size.part.model)
    if step := next((model for word, model in steps.items() if word in squeezed and model), None):
        return talk.say(why_not_page(selection, str(step)))
    return _explain(talk, subject, deep=False)


def _why_asked(talk: Talk, question: Question) -> Page:
    leader = talk.standing.leader
    page: Page = [Paragraph(leader.say(question.entry.because))]
    if found := _EFFECTS.get(effect(question, talk.standing)):
        page.append(Paragraph(found))
    if assumed := next((one for one in leader.assumptions if one.key == question.asking.key), None):
        page.append(Paragraph(f"If you don't know, I assume {assumed.shown}. {assumed.reason}"))
    return page


def _reasons(talk: Talk) -> Page:
    leader, selection = talk.standing.leader, talk.standing.selection
    page: Page = [Paragraph(leader.order_code, "code")]
    if selection and (below := selection.size_below):
        page += topic_lines("Size", f"Not {below.model}: {below.message}")
    for topic, about in TOPICS.items():
        page += [] if topic == "size" and selection else topic_lines(about.title, reason(leader, topic))
    return [*page, Paragraph('Ask about one of these, as in "why this preload?".', "dim")]


def _explain(talk: Talk, subject: str, *, deep: bool) -> Reply:
    catalog = talk.knowledge.catalog
    if find_note(catalog, subject):
        return _deepening(talk, note_page(catalog, subject), [])
    explanation = _explanation(talk.standing.leader, subject)
    if explanation is None:
        if models_named(subject, talk.standing):
            return why_not(talk, subject)
        if term := find_term(subject):
            return _deepening(talk, [Paragraph(term.text, lead=f"{term.term}:", lead_style="strong")], [])
        return talk.say(_unknown(talk, subject))
    depths = [partial(explanation_page, explanation, False), *_depths(talk, explanation)][deep:]
    return _deepening(talk, depths[0](), depths[1:])


def _unknown(talk: Talk, subject: str) -> str:
    if re.fullmatch(r"[A-Za-z]+ ?\d\S*", subject):
        try:
            read_code(subject, talk.knowledge.catalog)
        except InputError as error:
            return f"{error.place} {error.cause}"
    return (
        f'I have nothing on "{subject[:40]}". Ask about {", ".join(TOPICS)}, or a model. /define lists terms.'
    )


def _explanation(leader: Assessment, subject: str) -> Explanation | None:
    rules, words = leader.knowledge.rules, subject.lower().strip()
    if words in TOPICS:
        return explain_topic(leader, words)
    if words in rules.entries:
        return explain_rule(leader, rules.entries[words])
    term = find_term(subject)
    if term and term.topic and words in term.names and not term.fact:
        return explain_topic(leader, term.topic)
    named = [
        one for one in rules.facts.values() if words in (one.name, one.label.lower()) and one.type != "object"
    ]
    if term and term.topic and not (named and words not in term.names):
        return explain_topic(leader, term.topic)
    if named or (term and term.fact):
        return explain_fact(leader, named[0].name if named else term.fact if term else "")
    return None


def _depths(talk: Talk, explanation: Explanation) -> list[partial[Page]]:
    depths = [partial(explanation_page, explanation, True)]
    return [*depths, partial(_notes_page, talk, explanation.notes)] if explanation.notes else depths


def _notes_page(talk: Talk, ids: list[str]) -> Page:
    return [notes_table(talk.knowledge.catalog.notes, ids)]


def _deepening(talk: Talk, page: Page, deeper: Sequence[Callable[[], Page]]) -> Reply:
    talk.deeper = list(deeper)
    return talk.say([*page, Paragraph('Say "more" to go deeper.', "dim")] if deeper else page)
