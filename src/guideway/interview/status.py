"""Where the interview stands, for the side panel."""

from guideway.advisor.assessment import Assessment
from guideway.design.model import Design
from guideway.interview.progress import Progress
from guideway.interview.replies import Status
from guideway.interview.standing import Standing
from guideway.interview.wording import Wording
from guideway.report.findings import STYLES
from guideway.report.page import Heading, Page, Paragraph
from guideway.report.summary import phrase


def status_of(standing: Standing, progress: Progress, wording: Wording) -> Status:
    leader = standing.leader
    if not standing.fits:
        title = "No part fits; closest"
    elif standing.selection is None:
        title = "Checking"
    else:
        title = "Recommended" if progress.concluded else "Leading so far"
    verdict = leader.verdict if standing.fits else "fail"
    page: Page = [
        Paragraph(title, "strong"),
        Paragraph(leader.order_code, "code"),
        Paragraph(figures(leader), lead=verdict.upper(), lead_style=STYLES[verdict]),
    ]
    if given := wording.changes(Design(), progress.design):
        page += [Heading("You said"), *(Paragraph(one, lead="-") for one in given)]
    if leader.assumptions:
        page.append(Heading("Assumed"))
        page += [Paragraph(f"{one.fact.label}: {one.shown}", "dim", "-") for one in leader.assumptions]
    line = f"{title}: {leader.order_code} ({verdict}), {len(leader.assumptions)} assumed"
    return Status(line, page, leader.order_code if standing.fits else "")


def figures(leader: Assessment) -> str:
    strength = phrase(leader, "static safety {static_safety}", "load factor {load_factor}")
    life = phrase(leader, "life {lower_life_km}", "life {life_km}")
    return ", ".join(filter(None, (strength, life))) or "loads not checked"
