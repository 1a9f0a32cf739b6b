#!/usr/bin/env python3
"""Write a repository's files to a folder, as input for the designer: export_app.py GIT_DIR FOLDER [SUBFOLDER]

Works on a repository with no work tree, and passes over files that it lacks.
"""

import subprocess
import sys
from pathlib import Path


def export(git_dir: str, folder: str, under: str = "") -> None:
    git = ["git", "-C", git_dir]
    listing = subprocess.run([*git, "ls-tree", "-r", "-z", "HEAD", under or "."], check=True, capture_output=True)
    with subprocess.Popen([*git, "cat-file", "--batch"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as store:
        assert store.stdin and store.stdout
        for entry in filter(None, listing.stdout.decode().split("\0")):
            head, name = entry.split("\t", 1)
            mode, _, blob = head.split()
            if not mode.startswith("100"):  # a link or a submodule
                continue
            store.stdin.write(f"{blob}\n".encode())
            store.stdin.flush()
            answer = store.stdout.readline().split()
            if answer[1] == b"blob":
                path = Path(folder) / Path(name).relative_to(under)
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(store.stdout.read(int(answer[2]) + 1)[:-1])


def main() -> None:
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    export(*sys.argv[1:])


if __name__ == "__main__":
    main()
