"""Drives a headless Firefox or Thunderbird that is starting, and types the PIN when it asks.

Usage: marionette.py ADDRESS|SCRIPT

It opens the https address and prints the page, or runs the script file as the body of an async
function with the program's own privileges. Then it prints what the dialogs said, and quits.
"""

import json
import socket
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

PORT = 2828
PATIENCE_SECONDS = 60

T = TypeVar("T")


def eventually(attempt: Callable[[], T | None]) -> T:
    """Repeats the attempt until it gives something."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    problem: Exception | None = None
    while time.monotonic() < deadline:
        try:
            if result := attempt():
                return result
        except (ConnectionRefusedError, RuntimeError) as error:
            problem = error
        time.sleep(0.05)
    raise TimeoutError(problem)


class Marionette:
    """Mozilla's remote protocol: JSON messages, each after its length and a colon."""

    def __init__(self) -> None:
        self._socket = eventually(lambda: socket.create_connection(("127.0.0.1", PORT)))
        self._input = self._socket.makefile("rb")
        self._receive()

    def _receive(self) -> Any:
        length = b""
        while not length.endswith(b":"):
            byte = self._input.read(1)
            if not byte:
                raise ConnectionError("the browser hung up")
            length += byte
        return json.loads(self._input.read(int(length[:-1])))

    def call(self, command: str, **parameters: Any) -> Any:
        message = json.dumps([0, 1, command, parameters]).encode()
        self._socket.sendall(b"%d:%s" % (len(message), message))
        _, _, error, result = self._receive()
        if error:
            raise RuntimeError(f"{command}: {error['message']}")
        return result

    def run(self, script: str, context: str = "chrome") -> Any:
        self.call("Marionette:SetContext", value=context)
        return self.call(
            "WebDriver:ExecuteScript", script=script, args=[], sandbox="test", newSandbox=False
        )["value"]

    def await_text(self, script: str, context: str = "chrome") -> str:
        return eventually(lambda: str(self.run(script, context) or ""))


def main(target: str) -> None:
    browser = Marionette()
    browser.call("WebDriver:NewSession", unhandledPromptBehavior="ignore", pageLoadStrategy="none")
    browser.run(Path(__file__).with_name("type_pin.js").read_text())
    # Marionette gives up on a command when a dialog opens, so each result is fetched afterwards.
    if target.startswith("https://"):
        browser.call("Marionette:SetContext", value="content")
        browser.call("WebDriver:Navigate", url=target)
        outcome = (
            f"return document.URL == {json.dumps(target)} && document.readyState == 'complete'"
            " && document.body.innerText"
        )
        print(browser.await_text(outcome, "content"))
    else:
        browser.run(
            f"(async () => {{ {Path(target).read_text()} }})()"
            ".then(() => 'done', String).then((text) => { window.outcome = text; });"
        )
        print(browser.await_text("return window.outcome"))
    print(browser.run("return window.dialogs.join('\\n')"))
    browser.call("Marionette:Quit", flags=["eForceQuit"])


if __name__ == "__main__":
    main(sys.argv[1])
