"""Builds dist/hatake-VERSION.zip for Install from ZIP. It needs only Python and git."""

import configparser
import runpy
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SHIPPED = [
    "metadata.txt",
    "LICENSE",
    "README*.md",
    "CHANGELOG.md",
    "__init__.py",
    "plugin.py",
    "algorithms",
    "core",
    "icons",
    "i18n/*.qm",
]


def build(folder: Path) -> Path:
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt", "utf-8")
    listing = subprocess.run(["git", "ls-files", "-z", "--", *SHIPPED], cwd=ROOT, capture_output=True, check=True)
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"hatake-{metadata['general']['version']}.zip"
    contents = {name: (ROOT / name).read_bytes() for name in filter(None, listing.stdout.decode().split("\0"))}
    manual = runpy.run_path(str(ROOT / "docs" / "manual.py"))["files"]()
    contents.update({f"manual/{name}": content for name, content in manual.items()})
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in contents.items():
            entry = zipfile.ZipInfo(f"hatake/{name}")
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path


if __name__ == "__main__":
    print(build(Path(sys.argv[1]) if sys.argv[1:] else ROOT / "dist"))
