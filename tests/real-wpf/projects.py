"""Finds XAML files, their projects and their applications."""

import re
from collections.abc import Iterable
from pathlib import Path

APPLICATION_FILES = ("app.xaml", "application.xaml", "myapp.xaml")


def project_of(file: Path) -> Path | None:
    """The nearest folder above the file that holds a C# or VB project."""
    for folder in file.resolve().parents:
        if any(folder.glob("*.[cv][sb]proj")):
            return folder
    return None


def application_of(file: Path) -> list[Path]:
    """The App.xaml of the file's project, as a list of none or one."""
    project = project_of(file)
    if project is None:
        return []
    for candidate in project.glob("*.xaml"):
        if candidate.name.lower() in APPLICATION_FILES and candidate != file.resolve():
            return [candidate]
    return []


def xaml_files(paths: Iterable[Path]) -> list[Path]:
    """The files named, and the XAML files under the folders named."""
    found: list[Path] = []
    for path in paths:
        found += sorted(path.rglob("*.xaml")) if path.is_dir() else [path]
    return [file for file in found if file.is_file()]


def needs_more_than_markup(text: str) -> bool:
    """Whether WPF is no judge of this screen.

    A designer rightly shows hints where the running program has data. The reference reads no URL and mirrors no window.
    """
    text = re.sub(r"""xmlns(:\w+)?\s*=\s*["'][^"']*""", "", text)
    for binding in re.findall(r"\{Binding[^\"]*|<Binding[^>]*", text):
        if not re.search("ElementName|RelativeSource", binding):
            return True
    patterns = (
        r"\sd:(?!DesignWidth|DesignHeight)",
        r"(https?|ftp|mms)://",
        r"[\"']\\\\",
        r"<(MediaElement|WebBrowser|Frame|NavigationWindow)\b",
        r"<(Window|Page)\s[^>]*RightToLeft",
    )
    return any(re.search(pattern, text) for pattern in patterns)
