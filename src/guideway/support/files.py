"""Reading users' files within limits, and writing files whole or not at all."""

import codecs
import contextlib
import errno
import os
from pathlib import Path
from typing import Any

from guideway.support.errors import InputError
from guideway.support.nesting import shallow

MEGABYTE = 1_000_000


def read_limited(path: Path, limit: int) -> bytes:
    """The file's bytes. A missing, unreadable or oversized file is an InputError."""
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        raise InputError(str(path), f"cannot be read: {os_reason(error)}.") from None
    if len(content) > limit:
        raise too_large(str(path), limit)
    return content


def read_toml(path: Path, limit: int = MEGABYTE) -> dict[str, Any]:
    """The file's tables. Any fault is an InputError that names the file."""
    import tomllib

    text = decode(read_limited(path, limit))
    try:
        return tomllib.loads(shallow(text))
    except InputError as error:
        raise error.within(str(path)) from None
    except ValueError as error:
        hint = ' Text needs straight quotes, as in "fail".' if "Invalid value" in str(error) else ""
        raise InputError(str(path), f"is not valid TOML: {error}.{hint}") from None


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
    if path.exists():
        if not path.is_file():
            # A pipe or a device holds nothing to keep, and must stay what it is.
            path.write_bytes(content)
            return
        if not os.access(path, os.W_OK):
            raise PermissionError(errno.EACCES, "it is read-only")
    # Through a link, it is the file behind it that changes.
    path = Path(os.path.realpath(path))
    draft = path.with_name(f".{path.name[:40]}.{os.urandom(6).hex()}.part")
    try:
        with draft.open("xb") as file:
            # There may be no old file, or a file system without permissions.
            with contextlib.suppress(OSError):
                draft.chmod(path.stat().st_mode & 0o777)
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def save_bytes(path: Path, content: bytes) -> None:
    """`write_whole`, with a failure told as the user's to mend."""
    if not path.name:
        raise InputError(str(path), "is a folder. Give a file name.")
    try:
        write_whole(path, content)
    except OSError as error:
        raise unwritable(path, error) from None


def too_large(place: str, limit: int) -> InputError:
    return InputError(place, f"is larger than the limit of {limit / MEGABYTE:g} MB.")


def unwritable(path: Path, error: OSError) -> InputError:
    return InputError(str(path), f"cannot be written: {os_reason(error)}.")


def os_reason(error: OSError) -> str:
    return (error.strerror or str(error)).lower()
