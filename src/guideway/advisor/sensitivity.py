"""Which assumptions could change the answer, trying the plausible values of one at a time."""

from typing import Any, NamedTuple

from guideway.advisor.assessment import Assessment, Assumption
from guideway.advisor.selection import Selection
from guideway.advisor.trials import rerun, settings_for, stated
from guideway.design.settings import Settings, apply_settings
from guideway.support.errors import InputError

_TIMES = "x"


class Alternative(NamedTuple):
    """Another value. `outcome` is what it would lead to, and is empty where the answer stays."""

    shown: str
    settings: Settings
    outcome: str


class Effect(NamedTuple):
    """`tried` is empty where the rules name no other plausible value."""

    assumption: Assumption
    tried: tuple[Alternative, ...]

    @property
    def changes(self) -> tuple[Alternative, ...]:
        return tuple(one for one in self.tried if one.outcome)


def assumption_effects(subject: Selection | Assessment) -> list[Effect]:
    """Those that matter come first. A selected part stands for its selection."""
    if isinstance(subject, Assessment) and subject.selected:
        subject = Selection(subject.design, subject.knowledge, units=subject.units)
    lead = subject if isinstance(subject, Assessment) else subject.leader
    answer = lead if isinstance(subject, Assessment) else subject.best
    plausible = lead.knowledge.facts_from("plausible")
    effects = []
    for assumption in lead.assumptions:
        texts = lead.value(plausible[assumption.key].name) if assumption.key in plausible else None
        tried = (_try(lead, answer, assumption, text) for text in texts or ())
        effects.append(Effect(assumption, tuple(filter(None, tried))))
    return sorted(effects, key=lambda one: (not one.changes, not one.tried))


def _try(
    lead: Assessment, answer: Assessment | None, assumption: Assumption, text: str
) -> Alternative | None:
    """None where the value is the assumed one, or one that a design cannot hold."""
    value = _value(assumption, text)
    if value in (assumption.value, assumption.shown):
        return None
    try:
        settings = settings_for(lead, stated(lead, assumption.key, value))
        if lead.selected:
            selection = Selection(apply_settings(lead.design, settings), lead.knowledge, units=lead.units)
            outcome = _selected(answer, selection.best)
        else:
            outcome = _checked(lead, rerun(lead, settings), assumption)
    except InputError:
        return None
    return Alternative(lead.word(assumption.fact, value), settings, outcome)


def _value(assumption: Assumption, text: str) -> Any:
    match assumption.fact.type:
        case "number" if text.startswith(_TIMES):
            return float(f"{assumption.value * float(text.removeprefix(_TIMES)):.3g}")
        case "number":
            return float(text)
        case "flag":
            return text == "true"
        case "list":
            return tuple(text.split()) if text != "none" else ()
    return text


def _selected(old: Assessment | None, new: Assessment | None) -> str:
    if new is None:
        return "" if old is None else "no part fits"
    if old is None or new.order_code != old.order_code:
        return new.order_code
    return _verdict(old, new)


def _checked(old: Assessment, new: Assessment, assumption: Assumption) -> str:
    """A partial code is completed from the advice, so an assumption can change the code as well."""
    recoded = new.order_code != old.order_code and not assumption.is_code_field
    return _verdict(old, new) or (new.order_code if recoded else "")


def _verdict(old: Assessment, new: Assessment) -> str:
    if new.verdict == old.verdict:
        return ""
    causes = [one.entry.title for one in new.findings if one.status == new.verdict != "pass"]
    return f"verdict {new.verdict}" + (f" ({causes[0]})" if causes and causes[0] else "")
