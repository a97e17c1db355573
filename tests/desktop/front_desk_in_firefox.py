"""Presses the front desk's buttons in a headless Firefox that is starting, and prints each outcome.

Usage: front_desk_in_firefox.py ADDRESS BUTTON...
"""

import sys

from viewer_in_firefox import Page

page = Page(sys.argv[1])
for button in sys.argv[2:]:
    page.click(f"#{button}")
    outcome = "const text = document.getElementById('outcome').textContent; return !text.endsWith('...') && text"
    print(page.browser.await_text(outcome, "content"))
page.browser.call("Marionette:Quit", flags=["eForceQuit"])
