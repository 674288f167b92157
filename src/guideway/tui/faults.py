"""What a front end says when the dialogue raises, so that the interview can go on."""

from guideway.report.page import Page, Paragraph
from guideway.support.errors import InputError


def fault_page(error: Exception) -> Page:
    if isinstance(error, InputError):
        return [Paragraph(str(error), lead="ERROR", lead_style="fail")]
    text = f"Guideway failed on that line ({type(error).__name__}: {error}). Your earlier answers stand."
    return [Paragraph(text, lead="ERROR", lead_style="fail")]
