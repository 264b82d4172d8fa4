import json
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    """Compiled programs stay out of the user's cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PRAM_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture
def samples():
    return ROOT / "docs" / "samples"


@pytest.fixture
def executable():
    return shutil.which("pram", path=sysconfig.get_path("scripts"))


@pytest.fixture
def command(executable):
    """What the installed `pram` command answers with `--json`."""

    def answer(*arguments):
        words = [executable, *map(str, arguments), "--json"]
        return json.loads(subprocess.run(words, capture_output=True, check=False).stdout)

    return answer


@pytest.fixture
def script():
    """What a script prints in a Python of its own, which must end well."""

    def printed(source):
        done = subprocess.run(
            [sys.executable, "-c", source], capture_output=True, text=True, timeout=120, check=False
        )
        assert done.returncode == 0, done.stderr
        return done.stdout.splitlines()

    return printed
