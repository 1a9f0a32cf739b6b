"""Writes the fonts and settings that make Wine look like Windows 10 to WPF: like_windows.py FOLDER

Windows' fonts cannot be had, so Liberation's are given their names, and "Segoe UI" also gets its advances and line
metrics. WPF and Xamlet are both offered these, so a difference in text is a difference between the engines.
"""

import json
import struct
import sys
from pathlib import Path
from typing import TypedDict

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

LIBERATION = Path("/usr/share/fonts/truetype/liberation")
# The records of a font's name table that hold its family's name.
FAMILY_RECORDS = (1, 3, 4, 6, 16)
NAMES = {
    "Sans": ["Segoe UI", "Arial", "Tahoma", "Verdana", "Calibri", "Microsoft Sans Serif", "Trebuchet MS"],
    "Serif": ["Times New Roman", "Georgia"],
    "Mono": ["Courier New", "Consolas", "Lucida Console"],
}
COLOURS = {
    "ActiveBorder": "180 180 180",
    "ActiveTitle": "153 180 209",
    "AppWorkSpace": "171 171 171",
    "Background": "0 0 0",
    "ButtonDkShadow": "105 105 105",
    "ButtonFace": "240 240 240",
    "ButtonHilight": "255 255 255",
    "ButtonLight": "227 227 227",
    "ButtonShadow": "160 160 160",
    "ButtonText": "0 0 0",
    "GradientActiveTitle": "185 209 234",
    "GradientInactiveTitle": "215 228 242",
    "GrayText": "109 109 109",
    "Hilight": "0 120 215",
    "HilightText": "255 255 255",
    "HotTrackingColor": "0 102 204",
    "InactiveBorder": "244 247 252",
    "InactiveTitle": "191 205 219",
    "InactiveTitleText": "0 0 0",
    "InfoText": "0 0 0",
    "InfoWindow": "255 255 225",
    "Menu": "240 240 240",
    "MenuBar": "240 240 240",
    "MenuHilight": "0 120 215",
    "MenuText": "0 0 0",
    "Scrollbar": "200 200 200",
    "TitleText": "0 0 0",
    "Window": "255 255 255",
    "WindowFrame": "100 100 100",
    "WindowText": "0 0 0",
}


class Metrics(TypedDict):
    """In font units. The advances are by weight, then by character."""

    ascent: int
    descent: int
    advances: dict[str, dict[str, int]]


def fit_advances(font: TTFont, advances: dict[str, int]) -> None:
    """Stretches each glyph to its advance, and drops the tables that would move it."""
    glyphs, names = font.getGlyphSet(), font.getBestCmap()
    fitted, widths = {}, {}
    for character, advance in advances.items():
        name = names.get(ord(character))
        if name and glyphs[name].width:
            outline, pen = DecomposingRecordingPen(glyphs), TTGlyphPen(None)
            glyphs[name].draw(outline)
            outline.replay(TransformPen(pen, (advance / glyphs[name].width, 0, 0, 1, 0, 0)))
            fitted[name] = pen.glyph()
            widths[name] = advance
    # Only now, since one glyph may be made of others.
    for name, glyph in fitted.items():
        glyph.recalcBounds(font["glyf"])
        font["glyf"][name] = glyph
        font["hmtx"][name] = (widths[name], getattr(glyph, "xMin", 0))
    for table in {"kern", "GPOS", "GSUB", "hdmx", "VDMX", "LTSH"} & set(font.keys()):
        del font[table]


def fit_lines(font: TTFont, ascent: int, descent: int) -> None:
    lines, windows = font["hhea"], font["OS/2"]
    lines.ascent = windows.sTypoAscender = windows.usWinAscent = ascent
    lines.descent = windows.sTypoDescender = -descent
    windows.usWinDescent = descent
    lines.lineGap = windows.sTypoLineGap = 0


def write_font(source: Path, kind: str, family: str, segoe: Metrics, folder: Path) -> None:
    font = TTFont(source)
    short = family.replace(" ", "")
    for record in font["name"].names:
        if record.nameID in FAMILY_RECORDS:
            record.string = str(record).replace(f"Liberation {kind}", family).replace(f"Liberation{kind}", short)
    if family == "Segoe UI":
        fit_advances(font, segoe["advances"]["bold" if "Bold" in source.name else "regular"])
        fit_lines(font, segoe["ascent"], segoe["descent"])
    font.save(folder / source.name.replace(f"Liberation{kind}", short))


def write_icon_font(folder: Path) -> None:
    """Fluent's icon font with its square metrics. Every icon is one wedge, which shows its place, size and turn."""
    em, family = 2048, "Segoe Fluent Icons"
    pen = TTGlyphPen(None)
    pen.moveTo((512, 1280))
    pen.lineTo((1536, 1280))
    pen.lineTo((1024, 640))
    pen.closePath()
    builder = FontBuilder(em)
    builder.setupGlyphOrder([".notdef", "space", "wedge"])
    builder.setupCharacterMap({ord(" "): "space"} | dict.fromkeys(range(0xE000, 0xF900), "wedge"))
    builder.setupGlyf({".notdef": TTGlyphPen(None).glyph(), "space": TTGlyphPen(None).glyph(), "wedge": pen.glyph()})
    builder.setupHorizontalMetrics({".notdef": (em, 0), "space": (em, 0), "wedge": (em, 512)})
    builder.setupHorizontalHeader(ascent=em, descent=0)
    builder.setupNameTable(
        {"familyName": family, "styleName": "Regular", "fullName": family, "psName": family.replace(" ", "")}
    )
    builder.setupOS2(sTypoAscender=em, usWinAscent=em, usWinDescent=0, fsType=0, fsSelection=0x40, ulCodePageRange1=1)
    builder.setupPost()
    builder.save(folder / "SegoeFluentIcons.ttf")


def write_fonts(home: Path) -> None:
    segoe: Metrics = json.loads(Path(__file__).resolve().with_name("segoe-ui-metrics.json").read_text())
    folder = home / "fonts"
    folder.mkdir(exist_ok=True)
    for kind, families in NAMES.items():
        for source in LIBERATION.glob(f"Liberation{kind}-*.ttf"):
            for family in families:
                write_font(source, kind, family, segoe, folder)
    write_icon_font(folder)
    configuration = f"<fontconfig><dir>{folder}</dir><cachedir>{home}/font-cache</cachedir></fontconfig>\n"
    (home / "fonts.conf").write_text(configuration)


def write_registry(home: Path) -> None:
    logfont = struct.pack("<5i8B", -12, 0, 0, 0, 400, 0, 0, 0, 1, 0, 0, 0, 0)
    logfont += "Segoe UI".encode("utf-16le").ljust(64, b"\0")
    uses = ["Caption", "Icon", "Menu", "Message", "SmCaption", "Status"]
    keys = {
        r"Control Panel\Desktop\WindowMetrics": [f'"{use}Font"=hex:{logfont.hex(",")}' for use in uses],
        r"Control Panel\Colors": [f'"{name}"="{value}"' for name, value in COLOURS.items()],
        r"Software\Microsoft\Windows\CurrentVersion\ThemeManager": ['"ThemeActive"="0"'],
        r"Software\Microsoft\Windows\CurrentVersion\Themes\Personalize": ['"AppsUseLightTheme"=dword:1'],
        r"Software\Microsoft\Avalon.Graphics": ['"DisableHWAcceleration"=dword:1'],
        r"Software\Wine": ['"Version"="win10"'],
        r"Software\Wine\WineDbg": ['"ShowCrashDialog"=dword:0'],
        r"Software\Wine\X11 Driver": ['"Managed"="N"'],  # or each Window waits 2 s for a window manager
    }
    lines = ["REGEDIT4"]
    for key, values in keys.items():
        lines += [rf"[HKEY_CURRENT_USER\{key}]", *values]
    (home / "windows.reg").write_text("\n".join(lines) + "\n")


def main() -> None:
    home = Path(sys.argv[1])
    write_fonts(home)
    write_registry(home)


if __name__ == "__main__":
    main()
