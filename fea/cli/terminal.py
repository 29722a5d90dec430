"""Writing to any terminal, and stopping at once on Ctrl-C."""

import codecs
import io
import re
import signal
import sys
import threading
import time
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_PLAIN = dict(zip("·×–—−‘’“”─Ø", "**---''\"\"-D", strict=True)) | {
    "≥": ">=",
    "≤": "<=",
    "≠": "!=",
    "±": "+-",
    "≈": "~",
    "∞": "inf",
    "°": " deg",
    "√": "sqrt",
}
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def _stand_in(letter: str) -> str:
    name = unicodedata.name(letter, "")
    if letter in _PLAIN:
        return _PLAIN[letter]
    if name.startswith("GREEK"):
        return name.split()[-1].title() if letter.isupper() else name.split()[-1].lower()
    bare = unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
    return "^" * name.startswith("SUPERSCRIPT") + bare or "?"


def _transliterate(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_stand_in, error.object[error.start : error.end])), error.end


codecs.register_error("fea_plain", _transliterate)


def encodable(text: str, encoding: str) -> str:
    """As a prepared stream in that encoding would write it."""
    return text.encode(encoding, "fea_plain").decode(encoding)


def prepare_streams() -> None:
    """A letter that the terminal's encoding lacks is written as its nearest ASCII."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="fea_plain")


def printable(text: str) -> str:
    """Without the control characters by which a name could command the terminal."""
    return _CONTROLS.sub("?", text)


def say(message: str) -> None:
    """To standard error, which keeps standard output for the answer."""
    print(printable(message), file=sys.stderr, flush=True)


def progress_lines() -> Callable[[str], None]:
    """A listener for `fea.run` that prints each step with the seconds so far."""
    start, last = time.monotonic(), ""

    def listener(message: str) -> None:
        nonlocal last
        if message != last:
            say(f"{time.monotonic() - start:5.0f} s  {message}")
        last = message

    return listener


def in_language(listener: Callable[[str], None], language: str) -> Callable[[str], None]:
    """The same listener, which hears each step in that language."""
    from fea.report.display import Display  # --help should not wait for it

    return lambda message: listener(Display(language).sentence(message))


@contextmanager
def stops_at_once() -> Iterator[None]:
    """Ctrl-C ends the process where it stands, so write no file in here.

    Python's own handler would wait for a factorisation or a compiled kernel to return, which can take minutes.
    """
    usual = signal.getsignal(signal.SIGINT) is signal.default_int_handler
    if not usual or threading.current_thread() is not threading.main_thread():
        yield
        return
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
