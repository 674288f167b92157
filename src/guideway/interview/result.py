"""The result as the chat tells it: a line while questions go on, and a page when it is due."""

from guideway.interview.standing import Standing
from guideway.interview.status import figures
from guideway.report.findings import finding_lines
from guideway.report.page import Gap, Page, Paragraph
from guideway.report.results import check_page, selection_page


def provisional_page(standing: Standing, before: Standing | None) -> Page:
    """Only news is told: another leading part, or another failure."""
    leader = standing.leader
    if standing.selection is None:
        was_checked = before is not None and before.selection is None
        known = {one.rule for one in before.leader.checks if one.status == "fail"} if before else set()
        failures = [one for one in leader.checks if one.status == "fail"]
        page: Page = list(
            finding_lines([one for one in failures if not was_checked or one.rule not in known], None)
        )
        if leader.verdict != "incomplete" and (before is None or figures(before.leader) != figures(leader)):
            page.append(Paragraph(f"So far: {figures(leader)}.", "dim"))
        return page
    if before and before.selection and (before.leader.part, before.fits) == (leader.part, standing.fits):
        return []
    if not standing.fits:
        objection = standing.selection.objections(leader.row)[0].message
        return [Paragraph(f"So far no part fits. The closest is {leader.part.model}: {objection}", "warn")]
    return [Paragraph(f"Provisional part: {leader.order_code}", "dim")]


def unchanged_page(standing: Standing) -> Page:
    leader = standing.leader
    if not standing.fits:
        return [Paragraph("Still no part fits.")]
    return [Paragraph(f"Still {leader.order_code} ({leader.verdict}): {figures(leader)}.")]


def result_page(standing: Standing, *, with_reasons: bool = True, everything: bool = False) -> Page:
    brief = not (with_reasons or everything)
    if standing.selection:
        page = selection_page(standing.selection, brief=brief, everything=everything)
    else:
        page = check_page(standing.leader, brief=brief, everything=everything)
    return [Gap(), *page]
