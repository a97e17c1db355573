"""Waits for a card and greets its holder. Usage: python3 read_card.py [TEST-ROOT]"""

import sys

import belpic

test_root = sys.argv[1] if len(sys.argv) > 1 else None
try:
    with belpic.opened("open_card", None, 30_000) as card:
        holder = belpic.call("read", card, test_root, None, None, 0)
except belpic.Error as error:
    sys.exit(error.args[0])

if not holder["verified"]:
    sys.exit("This card is not genuine, or not valid today.")
print(f"Hello, {holder['identity']['firstnames']} {holder['identity']['surname']}.")
