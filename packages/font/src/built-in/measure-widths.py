"""Writes widths.json. Run it from the root, with Pillow 12.3 installed; widths.ts explains the result."""

import json
from pathlib import Path

from PIL import ImageFont

OURS = "node_modules/@fontsource/aileron/files/aileron-latin-400-normal.woff"
CHARACTERS = "".join(map(chr, range(32, 127))) + "©«°±´·»‘’“”…‹›™ﬁﬂ"
SIZES = range(6, 73)


def row(size, mode):
    theirs, ours = ImageFont.load_default(size), ImageFont.truetype(OURS, size)
    changes = [theirs.getlength(c, mode) - int(ours.getlength(c) + 0.5) for c in CHARACTERS]
    return "".join(str(int(change) + 5) for change in changes)


widths = {
    "characters": CHARACTERS,
    "firstSize": SIZES[0],
    "smooth": [row(size, "L") for size in SIZES],
    "monochrome": [row(size, "1") for size in SIZES],
}
Path(__file__).with_name("widths.json").write_text(json.dumps(widths, ensure_ascii=False, indent=2) + "\n")
