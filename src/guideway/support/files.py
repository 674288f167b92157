"""Reading users' files within limits, and writing files whole or not at all."""

import codecs
import os
from pathlib import Path

from guideway.support.errors import InputError

MEGABYTE = 1_000_000


def read_limited(path: Path, limit: int) -> bytes:
    """The file's bytes. A missing, unreadable or oversized file is an InputError."""
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        raise InputError(str(path), f"cannot be read: {os_reason(error)}.") from None
    if len(content) > limit:
        raise InputError(str(path), f"is larger than the limit of {limit / MEGABYTE:g} MB.")
    return content


def decode(content: bytes) -> str:
    """Text as editors and spreadsheets save it: UTF-8 or UTF-16, else the Western Windows code page."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", errors="replace")
    if len(content) > 1 and (content[0] == 0) != (content[1] == 0):
        return content.decode("utf-16-be" if content[0] == 0 else "utf-16-le", errors="replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")


def write_whole(path: Path, content: bytes) -> None:
    """Replace the file in one step, so that a crash or a full disk leaves the old one."""
    draft = path.with_name(f".{path.name}.{os.urandom(6).hex()}.part")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def os_reason(error: OSError) -> str:
    return (error.strerror or str(error)).lower()
