"""Measures how far two pictures differ."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageFilter

# The names of the two pictures in a scratch folder.
WPF_PICTURE = "wpf.png"
XAMLET_PICTURE = "xamlet.png"

# How far a channel may lie outside the range of the other picture's neighbouring pixels.
LEVELS_ALLOWED = 24


def wrong_share(got: Image.Image, want: Image.Image) -> float:
    """Pixels that match no neighbour in the other picture, as a share of the expected picture's ink."""
    ours = np.asarray(got, dtype=np.int16)
    theirs = np.asarray(want, dtype=np.int16)
    coarse_colours = theirs // 8 @ np.array([1024, 32, 1])
    paper = np.bincount(coarse_colours.ravel()).max()
    ink = want.width * want.height - paper
    return float((_strays(ours, theirs) | _strays(theirs, ours)).sum() / ink)


def _strays(picture: NDArray[np.int16], other: NDArray[np.int16]) -> NDArray[np.bool_]:
    padded = np.pad(other, ((1, 1), (1, 1), (0, 0)), "edge")
    near = np.lib.stride_tricks.sliding_window_view(padded, picture.shape[:2], (0, 1))
    lowest = near.min((0, 1)).transpose(1, 2, 0) - LEVELS_ALLOWED
    highest = near.max((0, 1)).transpose(1, 2, 0) + LEVELS_ALLOWED
    return np.asarray(((picture < lowest) | (picture > highest)).any(2))


def unlike(ours: Path, theirs: Path) -> float:
    """The share of the second picture's ink that differs. Blurred first, since Wine draws glyph edges its own way."""
    got, want = _blurred(ours), _blurred(theirs)
    if got.size != want.size:
        return 1
    got_colour, want_colour = _only_colour(got), _only_colour(want)
    if want_colour is None:
        return wrong_share(got, want)
    if got_colour is None:  # the expected picture has no ink to measure by
        return min(1, wrong_share(want, got))
    return 0 if got_colour == want_colour else 1


def _blurred(path: Path) -> Image.Image:
    return Image.open(path).convert("RGB").filter(ImageFilter.GaussianBlur(1))


def _only_colour(picture: Image.Image) -> object | None:
    """The coarse colour of a flat picture, or None for any other."""
    colours = picture.point(lambda level: level // 8).getcolors(1)
    return colours[0][1] if colours else None


def keep_pictures(scratch: Path, out: Path) -> None:
    """Saves WPF's picture, with Xamlet's to its right."""
    paths = [scratch / WPF_PICTURE, scratch / XAMLET_PICTURE]
    pictures = [Image.open(path) for path in paths if path.exists()]
    width, height = pictures[0].size
    gap = 8
    both = Image.new("RGB", (2 * width + gap, height), "magenta")
    for index, picture in enumerate(pictures):
        both.paste(picture, (index * (width + gap), 0))
    out.parent.mkdir(parents=True, exist_ok=True)
    both.save(out)
