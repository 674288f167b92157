"""The result as the chat tells it: a line while questions go on, a page when it is due, then only news."""

from guideway.advisor.assessment import Assessment, Finding, listed
from guideway.advisor.selection import Selection
from guideway.advisor.topics import TOPICS, reason
from guideway.interview.standing import Standing
from guideway.interview.status import figures
from guideway.report.findings import counted, finding_lines, verdict_line
from guideway.report.page import Gap, Page, Paragraph
from guideway.report.results import FAMILIES, check_page, selection_page
from guideway.report.summary import summary, topic_lines

_MOST_NOTES = 2


def provisional_page(standing: Standing, before: Standing | None) -> Page:
    """Only news is told: another leading part, other figures, or another failure."""
    leader = standing.leader
    if before and bool(before.selection) != bool(standing.selection):
        before = None
    if standing.selection is None:
        return _provisional_check(leader, before.leader if before else None)
    if before and (before.leader.part, before.fits) == (leader.part, standing.fits):
        return []
    if not standing.fits:
        objection = standing.selection.objections(leader.row)[0].message
        return [Paragraph(f"So far no part fits. The closest is {leader.part.model}: {objection}", "warn")]
    return [Paragraph(f"Provisional part: {leader.order_code}", "dim")]


def result_page(standing: Standing) -> Page:
    """The order code, the reason for each topic, what is wrong, and what it all rests on."""
    leader, selection = standing.leader, standing.selection
    if selection and not standing.fits:
        return [Gap(), *selection_page(selection, brief=True)]
    if leader.verdict == "incomplete":
        lacking = Paragraph("I pass no load that I was not given. Tell me what is missing, even roughly.")
        return [Gap(), *check_page(leader, brief=True), lacking]
    shown = [*_troubles(leader), *_notes(leader)]
    page: Page = [
        Gap(),
        *_headline(leader),
        *(_size(selection) if selection else []),
        *summary(leader, brief=False),
        *finding_lines(shown),
        *(_other_families(selection) if selection else []),
    ]
    if leader.assumptions:
        values = "; ".join(f"{one.fact.label}: {one.shown}" for one in leader.assumptions)
        page.append(Paragraph(f"{values}.", "dim", "Assumed:", "strong"))
    unchecked = sum(one.status == "unchecked" and one not in shown for one in leader.findings)
    still_open = f"{counted(unchecked, 'check')} could not be made. " if unchecked else ""
    return [*page, Paragraph(f'{still_open}Say "more" for every finding.', "dim")]


def whole_page(standing: Standing) -> Page:
    return selection_page(standing.selection) if standing.selection else check_page(standing.leader)


def news_page(standing: Standing, before: Standing) -> Page:
    """What has changed since a result that the user has seen."""
    leader, old = standing.leader, before.leader
    if not standing.fits and not before.fits and leader.part == old.part:
        return provisional_page(standing, None)
    if not (standing.fits and before.fits) or _kind(standing) != _kind(before):
        return result_page(standing)
    if standing.gist == before.gist:
        return [Paragraph(f"Still {leader.order_code} ({leader.verdict}): {figures(leader)}.")]
    page: Page = [*_headline(leader), Paragraph(f"Now {figures(leader)}.")]
    if standing.selection and (loss := standing.selection.loss(old.row)):
        page += topic_lines("Size", f"No longer {loss.model}: {loss.message}")
    for topic, about in TOPICS.items():
        advised = about.outcomes[0]
        if advised.startswith("advised_") and leader.value(advised) not in (None, old.value(advised)):
            page += topic_lines(about.title, f"{leader.show(advised)}. {reason(leader, topic)}")
    return [*page, *finding_lines(_troubles(leader))]


def _kind(standing: Standing) -> tuple[object, ...]:
    return standing.selection is None, standing.leader.part.family, standing.leader.verdict == "incomplete"


def _provisional_check(leader: Assessment, old: Assessment | None) -> Page:
    part = leader.part
    page: Page = []
    if part.maker and (old is None or old.part != part):
        page.append(Paragraph(f"Checking {part.model} by {part.maker}, as {leader.order_code}.", "dim"))
    known = {one.rule for one in old.checks if one.status == "fail"} if old and old.part == part else set()
    page += finding_lines([one for one in leader.checks if one.status == "fail" and one.rule not in known])
    if leader.verdict != "incomplete" and (old is None or figures(old) != figures(leader)):
        page.append(Paragraph(f"So far ({leader.verdict}): {figures(leader)}.", "dim"))
    return page


def _headline(leader: Assessment) -> Page:
    page: Page = [verdict_line(leader.verdict, leader.order_code)]
    if leader.value("options"):
        page.append(Paragraph(f"Order it with: {leader.show('options')}.", "strong"))
    return page


def _size(selection: Selection) -> Page:
    below, above = selection.size_below, selection.next_size
    smaller = f"Not {below.model}: {below.message}" if below else "The smallest of its series."
    stiffer = f"If stiffness matters (I cannot compute it), take {above.part.model}." if above else ""
    return topic_lines("Size", smaller, stiffer)


def _troubles(leader: Assessment) -> list[Finding]:
    return [
        one
        for one in leader.findings
        if one.status in ("fail", "warn") or (one.status == "unchecked" and one.entry.essential)
    ]


def _notes(leader: Assessment) -> list[Finding]:
    """The weightiest that add to a topic of the summary."""
    notes = [one for one in leader.findings if one.status == "info" and one.entry.topic in TOPICS]
    return [one for one in notes if one.message != reason(leader, one.entry.topic)][:_MOST_NOTES]


def _other_families(selection: Selection) -> Page:
    others = [
        f"{one.part.model} ({FAMILIES[family].lower()})"
        for family, one in selection.family_leaders.items()
        if one is not selection.best
    ]
    return [Paragraph(f"Also suited: {listed(others)}. /compare sets them side by side.")] if others else []
