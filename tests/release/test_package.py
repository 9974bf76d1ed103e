import configparser
import os
import subprocess
import zipfile
from pathlib import PurePosixPath

from support.data import ROOT
from support.desktop import build_zip


def test_the_zip_keeps_the_plugin_repositorys_rules(tmp_path):
    path = build_zip(tmp_path)
    archive, metadata = zipfile.ZipFile(path), configparser.ConfigParser()
    names = [PurePosixPath(name) for name in archive.namelist()]
    assert path.stat().st_size < 25e6
    assert {name.parts[0] for name in names} == {"hatake"}
    assert {name.suffix for name in names} <= {
        "",
        ".py",
        ".txt",
        ".md",
        ".svg",
        ".qm",
        ".model3",
        ".json",
        ".html",
        ".css",
        ".png",
    }
    assert not [name for name in names if any(part.startswith((".", "test", "__pycache")) for part in name.parts)]
    metadata.read_string(archive.read("hatake/metadata.txt").decode())
    general = dict(metadata["general"])
    assert {"hatake/LICENSE", "hatake/i18n/hatake_ja.qm", f"hatake/{general['icon']}"} <= set(archive.namelist())
    assert path.name == f"hatake-{general['version']}.zip"
    assert f'\nversion = "{general["version"]}"' in (ROOT / "pyproject.toml").read_text()


def test_make_install_links_the_checkout_and_spares_an_installed_copy(tmp_path):
    def install(profile):
        environment = {**os.environ, "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path)}
        return subprocess.run(["make", "install", f"PROFILE={profile}"], cwd=ROOT, env=environment, capture_output=True)

    assert [install("").returncode, install("").returncode] == [0, 0]
    assert (tmp_path / "profiles/default/python/plugins/hatake").resolve() == ROOT
    (tmp_path / "profiles/work/python/plugins/hatake").mkdir(parents=True)
    assert b"Uninstall it" in install("work").stderr
