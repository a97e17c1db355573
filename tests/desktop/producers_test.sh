#!/usr/bin/env bash
# belpic sign on PDFs from LibreOffice and Chromium, and the card's page on one sheet.
# shellcheck source=tests/shell/lib.sh
source "$(dirname "$0")/../shell/lib.sh"
# shellcheck source=tests/shell/pdf.sh
source "$SOURCE/tests/shell/pdf.sh"
without_network
on_cards '--applet 1.8 --card resident' '--applet 1.7'

echo 'I agree.' >office.txt
exits 0 soffice --headless --convert-to pdf office.txt
LANGUAGE=de exits 1 belpic read --html card.html --online
exits 0 chromium --headless --no-sandbox --disable-gpu --print-to-pdf=browser.pdf card.html
exits 0 pdfinfo browser.pdf
shows '^Pages: +1$'
for pdf in office.pdf browser.pdf; do signs_twice $pdf; done
