"""The reports in a real browser, driven through its DevTools pipe."""

import base64
import json
import os
import re
import select
import shutil
import subprocess

import pytest

from tests.report.reports import report

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
pytestmark = pytest.mark.skipif(
    not CHROMIUM or os.name != "posix", reason="needs Chromium on PATH, and POSIX pipes"
)

FLAGS = (
    *("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"),
    *("--disable-component-update", "--disable-sync", "--remote-debugging-pipe"),
)
PATIENCE_SECONDS = 90
# A4 is narrower than Letter: 210 mm less the margins, in CSS pixels.
A4_TEXT_WIDTH = int((210 - 35) / 25.4 * 96)
CLIPPED = """
[...document.body.querySelectorAll('*')].filter(one => {
  const box = one.getBoundingClientRect(), picture = one.ownerSVGElement;
  if (!box.width && !box.height) return false;
  const frame = (picture ?? document.body).getBoundingClientRect();
  return box.left < frame.left - 1 || box.right > frame.right + 1
    || (picture ? box.top < frame.top - 1 || box.bottom > frame.bottom + 1
                : one.clientWidth > 0 && one.scrollWidth > one.clientWidth + 1);
}).map(one => one.outerHTML.slice(0, 120))
"""


class Browser:
    def __init__(self, profile):
        sandbox = ["--no-sandbox"] if os.geteuid() == 0 else []
        # Chromium takes commands on descriptor 3 and answers on 4.
        shell = ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh"]
        command = [*shell, CHROMIUM, *FLAGS, *sandbox, f"--user-data-dir={profile}", "about:blank"]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        self.unread, self.events, self.session = b"", [], {}
        self.sent = 0

    def attach(self):
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", **target, flatten=True)
        for domain in ("Page", "Network", "Log", "Runtime"):
            self.call(f"{domain}.enable")

    def receive(self):
        while b"\0" not in self.unread:
            assert select.select([self.process.stdout], [], [], PATIENCE_SECONDS)[0], "Chromium is silent"
            chunk = self.process.stdout.read(1 << 20)
            assert chunk, "Chromium quit"
            self.unread += chunk
        text, _, self.unread = self.unread.partition(b"\0")
        message = json.loads(text)
        if "method" in message:
            self.events.append(message)
        return message

    def call(self, method, **params):
        self.sent += 1
        command = {"id": self.sent, "method": method, "params": params, **self.session}
        self.process.stdin.write(json.dumps(command).encode() + b"\0")
        while (message := self.receive()).get("id") != self.sent:
            pass
        assert "error" not in message, message
        return message["result"]

    def seen(self, *methods):
        return [one["params"] for one in self.events if one["method"] in methods]

    def open(self, path):
        self.events.clear()
        self.call("Page.navigate", url=path.as_uri())
        while not self.seen("Page.loadEventFired"):
            self.receive()

    def clipped(self, media, width):
        self.call("Emulation.setEmulatedMedia", media=media)
        self.call(
            "Emulation.setDeviceMetricsOverride", width=width, height=900, deviceScaleFactor=1, mobile=False
        )
        return self.call("Runtime.evaluate", expression=CLIPPED, returnByValue=True)["result"]["value"]

    def complaints(self):
        return self.seen("Log.entryAdded", "Runtime.consoleAPICalled", "Runtime.exceptionThrown")

    def close(self):
        # Chromium quits when its pipe closes.
        self.process.stdin.close()
        try:
            self.process.wait(PATIENCE_SECONDS)
        finally:
            self.process.kill()
            self.process.stdout.close()


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    browser = Browser(tmp_path_factory.mktemp("profile"))
    try:
        browser.attach()
        yield browser
    finally:
        browser.close()


def saved(folder, html):
    path = folder / "report.html"
    path.write_text(html, encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("name", "units"),
    [
        ("rollers-with-cases", "us"),
        ("awkward-names", "metric"),
        ("cross-roller", "metric"),
        ("ball-guide", "us"),
        ("v-wheel", "metric"),
        ("featherweight", "metric"),
        ("lone-block", "metric"),
        ("most-blocks", "metric"),
    ],
)
def test_no_request_no_error_and_nothing_clipped(browser, tmp_path, name, units):
    path = saved(tmp_path, report(name, units)[1])
    browser.open(path)
    assert browser.clipped("screen", 1280) == []
    assert browser.clipped("print", A4_TEXT_WIDTH) == []
    requests = {one["request"]["url"] for one in browser.seen("Network.requestWillBeSent")}
    assert requests - {"data:,"} == {path.as_uri()}
    assert browser.complaints() == []


def test_these_checks_notice_a_spoiled_report(browser, tmp_path):
    spoiled = '<p style="white-space: nowrap">' + "wide " * 200 + '</p><img src="absent.png"></main>'
    browser.open(saved(tmp_path, report("no-loads")[1].replace("</main>", spoiled)))
    assert any("wide wide" in one for one in browser.clipped("print", A4_TEXT_WIDTH))
    assert browser.complaints()


@pytest.mark.parametrize("inches", [(8.27, 11.69), (8.5, 11)], ids=["A4", "Letter"])
def test_it_prints_on_the_paper_in_the_tray(browser, tmp_path, inches):
    browser.open(saved(tmp_path, report("v-wheel")[1]))
    printed = browser.call(
        "Page.printToPDF", paperWidth=inches[0], paperHeight=inches[1], preferCSSPageSize=True
    )
    pages = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", base64.b64decode(printed["data"]))
    assert 4 <= len(pages) <= 14
    assert all([float(side) / 72 for side in page] == pytest.approx(inches, abs=0.02) for page in pages)
