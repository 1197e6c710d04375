"""Times one row on Pillow. A row's code sees PIL's modules, `photo`, `file`, `encode` and `decode`."""

import hashlib
import importlib
import io
import json
import resource
import sys
import time
from pathlib import Path

from PIL import Image

MODULES = "Image ImageChops ImageDraw ImageEnhance ImageFilter ImageFont ImageMath ImageOps ImageStat".split()
job = json.loads(sys.argv[1])
folder = Path(job["folder"])


def photo(mode="RGB"):
    rgb = Image.open(folder / "photo.ppm")
    rgb.load()
    if mode == "RGB":
        return rgb
    im = rgb.convert(mode)
    if mode.endswith("A"):
        im.putalpha(rgb.getchannel("G").transpose(Image.Transpose.FLIP_LEFT_RIGHT))
    return im


def file(extension):
    return (folder / f"photo.{extension}").read_bytes()


def encode(im, format, **options):
    out = io.BytesIO()
    im.save(out, format, **options)
    return out.getvalue()


def decode(data):
    im = Image.open(io.BytesIO(data))
    im.load()
    return im


def peak_megabytes():
    if sys.platform == "linux":
        return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1 << 20)


def digest(result):
    if isinstance(result, (list, tuple)):
        return ",".join(map(digest, result))
    data = result.tobytes() if isinstance(result, Image.Image) else result
    return hashlib.sha1(data).hexdigest() if isinstance(data, bytes) else json.dumps(result)


scope = {name: importlib.import_module("PIL." + name) for name in MODULES}
scope.update(photo=photo, file=file, encode=encode, decode=decode, folder=folder, io=io)
*setup, timed = job["python"].strip().split("\n")
exec("\n".join(setup), scope)
work = eval("lambda: " + timed.strip(), scope)

if sys.platform == "linux":
    Path("/proc/self/clear_refs").write_text("5")
before = peak_megabytes()
first = work()
megabytes = peak_megabytes() - before
size = len(first) if isinstance(first, bytes) else None
print(json.dumps({"megabytes": megabytes, "digest": digest(first), "bytes": size}), flush=True)
del first

now = time.process_time if job["cpu"] else time.perf_counter
for seconds in sys.stdin:
    times = []
    end = time.perf_counter() + float(seconds)
    while not times or time.perf_counter() < end:
        start = now()
        work()
        times.append(1000 * (now() - start))
    print(json.dumps(times), flush=True)
