"""Writes SLIP.pdf, one page with a slip of the kind that real producers make."""

import sys
import zlib


def document(slip: str) -> bytes:
    extra = {
        "mode-twice": b"/PageMode/UseNone/PageMode/UseOutlines",
        "pages-twice": b"/Pages 2 0 R",
        "listed-at-zero": b"/AcroForm 4 0 R",
        "dangling": b"/Outlines 4 0 R/Metadata 6 0 R",
    }
    objects = [
        b"<</Type/Catalog/Pages 2 0 R%s>>" % extra.get(slip, b""),
        b"<</Type/Pages/Kids[3 0 R]/Count 1>>",
        b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<<>>>>",
    ]
    text = b"%PDF-1.5\n"
    offsets = []
    for number, body in enumerate(objects, 1):
        offsets.append(len(text))
        text += b"%d 0 obj\n%s\nendobj\n" % (number, body)
    offsets += [len(text)] if "stream" in slip and slip != "unlisted-stream" else []
    offsets += [0] if slip == "listed-at-zero" else []
    table = table_stream(offsets, slip) if "stream" in slip else classic(offsets, slip)
    return text + table + b"startxref\n%d\n%%%%EOF\n" % len(text)


def classic(offsets: list[int], slip: str) -> bytes:
    gap = b"  " if slip == "wide-rows" else b" "
    rows = b"".join(b"%010d%s00000 n \n" % (offset, gap) for offset in offsets)
    start = b"\n" if slip == "early-table" else b""
    count = len(offsets) + 1
    trailer = b"trailer\n<</Root 1 0 R/Size %d>>\n" % (3 if slip == "small-size" else count)
    return start + b"xref\n0 %d\n0000000000 65535 f \n" % count + rows + trailer


def table_stream(offsets: list[int], slip: str) -> bytes:
    deflate = zlib.compressobj()
    rows = bytes(4) + b"".join(b"\1" + offset.to_bytes(2, "big") + b"\0" for offset in offsets)
    ending = zlib.Z_SYNC_FLUSH if slip == "unended-stream" else zlib.Z_FINISH
    data = deflate.compress(rows) + deflate.flush(ending)
    line_end = b"\r" if slip == "mac-stream" else b"\n"
    entries = b"/Type/XRef/W[1 2 1]/Root 1 0 R/Filter/FlateDecode"
    entries += b"/Size %d/Length %d" % (len(offsets) + 1, len(data))
    return b"4 0 obj\n<<%s>>\nstream%s%s\nendstream\nendobj\n" % (entries, line_end, data)


for name in sys.argv[1:]:
    with open(f"{name}.pdf", "wb") as file:
        file.write(document(name))
