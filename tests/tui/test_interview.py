"""The chat over the real dialogue and rules."""

import re
from pathlib import Path

import pytest

from guideway.interview.dialogue import Dialogue
from tests.tui.driving import NARROW, WIDE, chatting, in_event_loop
from tests.tui.screenshot import screenshot

FULL_CODE = re.compile(r"\b[MS][A-Z]{2}\d+[A-Z]+\d\w+ ?\+ ?R ?\d+-")
both_sizes = pytest.mark.parametrize("size", [NARROW, WIDE], ids=["80x24", "140x45"])


@both_sizes
@in_event_loop
async def test_an_interview_by_keyboard_ends_in_an_order_code(knowledge, size):
    dialogue = Dialogue(lambda: knowledge, autosave=False)
    async with chatting(dialogue, size) as user:
        await user.press("down", "enter")
        await user.say("lathe")
        await user.say("700 kg")
        for _ in range(8):
            if "Lubrication" in user.transcript:
                break
            await user.say("I don't know")
        assert "Lubrication" in user.transcript
        assert FULL_CODE.match(user.chat.order_code)
        assert user.chat.order_code in user.screen
        await user.press("ctrl+y")
        assert user.chat.clipboard == user.chat.order_code
        assert dialogue.design.application.machine == "lathe"
        await user.press(*"/qu", "tab")
        await user.press("enter")
        assert user.chat.return_code == 0


@in_event_loop
async def test_one_key_applies_a_remedy(knowledge):
    dialogue = Dialogue(lambda: knowledge, autosave=False)
    async with chatting(dialogue) as user:
        await user.say("will MSA15A do on a horizontal lathe axis, 9000 kg over 800 mm at 0.2 m/s?")
        assert "FAIL" in user.transcript
        before = dialogue.design
        await user.press("f1")
        assert dialogue.design != before
        assert "ERROR" not in user.transcript


@in_event_loop
async def test_the_picture_shows_an_order_code_and_fetches_nothing():
    for svg in (await screenshot(), (Path(__file__).parents[2] / "docs/chat.svg").read_text("utf-8")):
        assert FULL_CODE.search(svg)
        assert re.findall(r"https?://[^\s\"]*|@font-face|@import", svg) == ["http://www.w3.org/2000/svg"]
