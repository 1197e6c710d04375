"""Runs recorded programs on Pillow: one JSON line in, one out. See program.ts and run.ts."""

import base64
import hashlib
import importlib
import io
import json
import math
import numbers
import sys
import warnings
from collections.abc import Mapping

from PIL import Image

SHARED_ERRORS = """UnidentifiedImageError FileNotFoundError OSError ValueError TypeError EOFError IndexError
KeyError SyntaxError ZeroDivisionError OverflowError MemoryError NotImplementedError RuntimeError
DecompressionBombError""".split()


def sha(data):
    return hashlib.sha1(data).hexdigest()[:10]


def describe(value, pictures):
    def keep(name, data, size=None):
        if "--pictures" in sys.argv:
            width, height = size or (len(data), 1)
            pictures.append({"name": name, "width": width, "height": height, "data": base64.b64encode(data).decode()})

    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real):
        return float(value) if math.isfinite(value) else json.dumps(float(value))
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, (bytes, bytearray)):
        keep("bytes", value)
        return f"{len(value)} bytes {sha(value)}"
    if isinstance(value, Image.Image):
        colors = value.getpalette(None) if value.mode in ("P", "PA") else None
        palette = "" if colors is None else f" palette {sha(bytes(colors))}"
        pixels = value.tobytes()
        unpacked = Image.frombytes("1", value.size, pixels).convert("L").tobytes() if value.mode == "1" else pixels
        keep(value.mode, unpacked, value.size)
        if colors is not None:
            keep("palette", bytes(colors))
        return f"{value.mode} {value.width}x{value.height} {sha(pixels)}{palette}"
    if isinstance(value, Mapping):
        entries = sorted(value.items(), key=lambda entry: str(entry[0]))
        return [[str(key), describe(item, pictures)] for key, item in entries]
    return [describe(item, pictures) for item in value]


def encode(im, format, **options):
    file = io.BytesIO()
    im.save(file, format, **options)
    return file.getvalue()


def get(target, key):
    if isinstance(target, dict) and not hasattr(target, key):
        return target.get(key)
    if key.isdigit():
        return target[int(key)]
    return len(target) if key == "length" else getattr(target, key)


def run(program, files, pictures):
    def pillow_encode(*args, **options):
        file = encode(*args, **options)
        files.append(base64.b64encode(file).decode())
        return file

    helpers = {
        "encode": encode,
        "pillowEncode": pillow_encode,
        "decode": lambda file: Image.open(io.BytesIO(file)),
        "sorted": lambda items: items and sorted(json.dumps(item, separators=(",", ":")) for item in items),
    }
    values = {}

    def evaluate(term):
        if isinstance(term, list):
            return tuple(map(evaluate, term))
        if not isinstance(term, dict):
            return term
        kind, content = next(iter(term.items()))
        return {
            "$step": values.get,
            "$bytes": base64.b64decode,
            "$float": float,
            "$list": lambda items: list(evaluate(items)),
            "$dict": lambda entries: dict(evaluate(entries)),
            "$python": eval,
        }[kind](content)

    for i, step in enumerate(program["steps"]):
        target = values.get(step.get("target"))
        if step["op"] == "name":
            values[i] = helpers.get(step["name"]) or importlib.import_module("PIL." + step["name"])
        elif step["op"] == "get":
            values[i] = get(target, step["key"])
        elif step["op"] == "set":
            assign = dict.__setitem__ if isinstance(target, dict) else setattr
            assign(target, step["key"], evaluate(step["value"]))
        else:
            args = list(evaluate(step["args"]))
            last = step["args"][-1] if args else None
            named = args.pop() if isinstance(last, dict) and last.get("isMap") is False else {}
            values[i] = target(*args, **named)
    return describe(evaluate(program["result"]), pictures)


def main():
    warnings.simplefilter("ignore")
    for line in sys.stdin:
        files, pictures = [], []
        try:
            value = run(json.loads(line), files, pictures)
        except Exception as error:
            names = [kind.__name__ for kind in type(error).__mro__]
            value = "raises " + next((name for name in names if name in SHARED_ERRORS), names[0])
        print(json.dumps({"value": value, "files": files, "pictures": pictures}), flush=True)


if __name__ == "__main__":
    main()
