"""Takes the viewer's main paths in a headless Firefox that is starting.

Usage: viewer_in_firefox.py ADDRESS UNSIGNED-PDF CHANGED-PDF

The PIN is typed with xdotool, into the graphical pinentry that opens on $DISPLAY.
"""

import json
import subprocess
import sys
from pathlib import Path

from marionette import Marionette, eventually

ENTER = "\ue007"


class Page:
    def __init__(self, address: str) -> None:
        self.browser = Marionette()
        self.browser.call("WebDriver:NewSession")
        self.browser.call("WebDriver:Navigate", url=address)

    def _act(self, command: str, selector: str, **more: str) -> None:
        def attempt() -> bool:
            found = self.browser.call("WebDriver:FindElement", using="css selector", value=selector)
            self.browser.call(command, id=next(iter(found["value"].values())), **more)
            return True

        eventually(attempt)

    def click(self, selector: str) -> None:
        self._act("WebDriver:ElementClick", selector)

    def type(self, selector: str, text: str) -> None:
        self._act("WebDriver:ElementSendKeys", selector, text=text)

    def expect(self, selector: str, text: str = "") -> None:
        element = f"document.querySelector({json.dumps(selector)})"
        self.browser.await_text(f"return {element}?.textContent.includes({json.dumps(text)})", "content")


def answer_dialog(pin: str) -> None:
    search = ["xdotool", "search", "--onlyvisible", "--class", "pinentry"]
    window = eventually(lambda: subprocess.run(search, capture_output=True, text=True).stdout.split())[-1]
    subprocess.run(["xdotool", "windowfocus", "--sync", window, "key", *pin, "Return"], check=True)


def main(address: str, unsigned: str, changed: str) -> None:
    page = Page(address)
    page.expect("#verdict", "Verified")

    page.click("#to-pin")
    page.click("#pin-test")
    answer_dialog("1234")
    page.expect("#pin-outcome", "The PIN is right")

    page.click("#to-sign")
    page.type("#sign-files", unsigned)
    page.expect("#sign-pages img[src]")
    page.type("#stamp", "\ue013" * 3)  # Up
    page.type("#sign-reason", "Read and approved" + ENTER)
    page.expect("#sign-instruction")
    page.browser.call("WebDriver:Refresh")
    answer_dialog("1234")
    page.click(".save")
    page.expect(".result", "Signed, and saved as")

    page.browser.call("WebDriver:SwitchToWindow", handle=page.browser.call("WebDriver:NewWindow")["handle"])
    page.browser.call("WebDriver:Navigate", url=address)
    page.expect(".result", "Signed, and saved as")
    page.click("#to-check")
    page.type("#check-files", f"{Path.home() / (Path(unsigned).stem + '-signed.pdf')}\n{changed}")
    page.expect(".check:has(.valid)", "Read and approved")
    page.expect(".check:has(.invalid) .pair:has(.mark)")
    page.browser.call("Marionette:Quit", flags=["eForceQuit"])


if __name__ == "__main__":
    main(*sys.argv[1:])
