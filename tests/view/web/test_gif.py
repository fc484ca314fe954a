"""Our GIF encoder, against Pillow's decoder."""

import subprocess
from io import BytesIO
from pathlib import Path

import numpy as np
from PIL import Image, ImageSequence

from stochvis.view import web

WIDTH, HEIGHT = 200, 120
ENCODE = f"""
import {{ readFileSync }} from "node:fs";
import {{ GifWriter }} from "{(Path(web.__file__).parent / "exports/gif/writer.js").as_uri()}";
const [all, gif, size] = [readFileSync(0), new GifWriter({WIDTH}, {HEIGHT}), {4 * WIDTH * HEIGHT}];
for (let at = 0; at < all.length; at += size) {{
  gif.add(Uint8ClampedArray.from(all.subarray(at, at + size)));
  gif.hold(70);
}}
process.stdout.write(new Uint8Array(await gif.file.arrayBuffer()));
"""


def round_trip(node, frames):
    opaque = np.pad(np.array(frames, np.uint8), [(0, 0)] * 3 + [(0, 1)], constant_values=255)
    command = [node, "--input-type=module", "-e", ENCODE]
    image = Image.open(BytesIO(subprocess.run(command, input=opaque.tobytes(), capture_output=True, check=True).stdout))
    assert image.info["loop"] == 0
    shown = [(np.array(each.convert("RGB"), int), each.info["duration"]) for each in ImageSequence.Iterator(image)]
    return zip(*shown, strict=True)


def test_distinct_colours_come_back_exactly_and_a_repeated_frame_only_waits(node):
    rng = np.random.default_rng(1)
    colours = rng.permutation(51 * np.indices((6, 6, 6)).reshape(3, -1).T)
    # Noise fills the table of codes several times over, at each depth.
    frames = [colours[rng.integers(count, size=(HEIGHT, WIDTH))] for count in (1, 2, 3, 4, 15, 16, 128, 216)]
    for y, x in [(0, 0), (HEIGHT - 1, WIDTH - 1), (50, slice(20, 90))]:
        frames.append(frames[-1].copy())
        frames[-1][y, x] = 255 - frames[-1][y, x]
    shown, waits = round_trip(node, [*frames, frames[-1]])
    assert np.array_equal(shown, frames)
    assert waits == (70,) * (len(frames) - 1) + (140,)


def test_among_too_many_colours_areas_stay_exact_and_the_rest_stay_close(node):
    frame = np.random.default_rng(2).integers(256, size=(HEIGHT, WIDTH, 3))
    frame[:20], frame[20:30] = (255, 255, 255), (243, 245, 249)
    (shown,), _ = round_trip(node, [frame])
    assert np.array_equal(shown[:30], frame[:30])
    # An even grid of 216 colours would be within 45.
    assert np.linalg.norm(shown - frame, axis=2).max() < 60
