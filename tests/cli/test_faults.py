import errno
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.cli.running import run, run_fresh, start

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and pipes")


@posix_only
def test_ctrl_c_leaves_the_old_results(axis):
    Path("axes.csv").write_text("part,mass\n" + "MSA25E,100\n" * 2000)
    Path("out.csv").write_text("old")
    # A shell starts background jobs with Ctrl-C ignored, and children inherit that.
    process = start(
        *("check", "axes.csv", "--json", "-o", "out.csv"),
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    process.stdout.readline()
    process.send_signal(signal.SIGINT)
    _, err = process.communicate(timeout=60)
    assert (process.returncode, err.strip(), Path("out.csv").read_text()) == (130, b"", "old")


@posix_only
@pytest.mark.parametrize("arguments", [("catalog", "list", "--json"), ("example",)], ids=["long", "short"])
def test_a_closed_pipe_is_quiet(arguments):
    reading, writing = os.pipe()
    os.close(reading)
    ran = run_fresh(*arguments, stdout=writing, env={"PYTHONUNBUFFERED": ""})
    os.close(writing)
    assert (ran.status, ran.err) == (141, "")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_output_to_a_full_disk_is_reported():
    with Path("/dev/full").open("w") as full:
        ran = run_fresh("example", stdout=full, env={"PYTHONUNBUFFERED": ""})
    assert (ran.status, ran.err) == (2, "guideway: the output cannot be written: no space left on device.\n")


@pytest.mark.parametrize("command", ["check axes.csv -o out.csv", "report axis.toml -o out.html"])
def test_a_full_disk_leaves_the_old_file(axis, monkeypatch, knowledge, command):
    def full(_descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    Path("axes.csv").write_text("part,mass\nMSA25E,100\n")
    target = Path(command.split()[-1])
    target.write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    ran = run(*command.split())
    assert (ran.status, f"{target}: cannot be written" in ran.err) == (2, True)
    assert (target.read_text(), len(list(Path().iterdir()))) == ("old", 3)


def test_a_home_that_cannot_be_written_changes_nothing(axis):
    # Nothing can be made below a file, even by root.
    home = str(Path(axis).resolve() / "home")
    env = {"HOME": home, "XDG_CACHE_HOME": home, "GUIDEWAY_CACHE_DIR": "", "GUIDEWAY_STATE_DIR": ""}
    assert run_fresh("check", axis, "--json", env=env) == run("check", axis, "--json")


def test_a_terminal_without_utf8_gets_plain_letters(axis):
    settings = (
        "--set=guide.part=VR6-400x32Z",
        "--set=motion=",
        "--set=motion.stroke=50",
        "--set=name=Tür 軸",
    )
    ran = run_fresh("check", axis, *settings, env={"PYTHONIOENCODING": "ascii"})
    assert (ran.err, ran.out.isascii()) == ("", True)
    assert [text for text in ("x32Z", " um", "20 C", "m/s2", "Tur ?") if text not in ran.words] == []


def test_escape_codes_in_names_do_not_reach_the_terminal(axis):
    ran = run("check", "\x1b[2J.toml")
    assert (ran.status, "\x1b" in ran.err) == (2, False)


@pytest.mark.parametrize(
    ("statement", "unwanted"),
    [
        ("import guideway.cli.chat, guideway.cli.faults", "click pydantic_core guideway.api textual"),
        ("from guideway.cli import main; main(['--help'])", "pydantic_core guideway.api textual"),
        (
            "from guideway.cli import main; main(['check', 'axis.toml'])",
            "pydantic rich textual jinja2 openpyxl",
        ),
    ],
)
def test_heavy_libraries_are_imported_late(axis, knowledge, statement, unwanted):
    script = f"import sys; {statement}; print(*sys.modules, file=sys.stderr)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stderr
    assert set(loaded.split()) & set(unwanted.split()) == set()
