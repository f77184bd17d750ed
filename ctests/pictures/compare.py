"""compare.py TEXSHIM PICTURES API ROUTE: each colour that the program names starts a thumbnail of the page."""

import base64
import pathlib
import re
import subprocess
import sys
import tempfile
import zlib


def first_pixel(png):
    """As RGBA. No PNG filter changes it."""
    data, at = b"", 8
    while at < len(png):
        length = int.from_bytes(png[at : at + 4], "big")
        if png[at + 4 : at + 8] == b"IDAT":
            data += png[at + 8 : at + 8 + length]
        at += length + 12
    row, has_alpha = zlib.decompress(data)[1:], png[25] == 6
    return row[:4].hex() if has_alpha else row[:3].hex() + "ff"


texshim, program, api, route = sys.argv[1:]
with tempfile.TemporaryDirectory() as folder:
    page = pathlib.Path(folder, "page.html")
    flags = ["--fail-on-error", "--report", page] + ["--standalone"] * (route == "standalone")
    told = subprocess.check_output([texshim, "run", *flags, "--", program, api], text=True)
    shown = {first_pixel(base64.b64decode(png)) for png in re.findall(r"image/png;base64,([\w+/=]+)", page.read_text())}

wanted = dict(line.split(" ", 1) for line in told.splitlines() if not line.startswith("name"))
missing = [how for colour, how in wanted.items() if colour not in shown]
assert len(wanted) >= 6 and not missing, f"no thumbnail after {missing}; the page has {shown}"
if route == "layer":
    assert told == subprocess.check_output([program, api], text=True), "the program saw a difference"
