"""The tests' handle on LibreOffice. `uno` patches imports, so it lives in another process."""

import json
import shutil
import subprocess
import sys
from functools import partial
from pathlib import Path

ROOT = Path(__file__).parents[2]
SYSTEM_PACKAGES = "/usr/lib/python3/dist-packages"


def why_unavailable():
    if not shutil.which("soffice"):
        return "LibreOffice is not installed (Debian: libreoffice-calc python3-uno)"
    probe = f"import sys; sys.path.append({SYSTEM_PACKAGES!r}); import uno"
    if subprocess.run([sys.executable, "-c", probe], capture_output=True).returncode:
        return "LibreOffice's uno module does not load in this Python (Debian: python3-uno, same Python version)"
    return None


class Office:
    """Each method call is passed to `office_server.Session`."""

    def __init__(self, folder, server="tests.support.office_server"):
        command = [sys.executable, "-m", server, str(folder)]
        self._process = subprocess.Popen(command, cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._process.communicate(timeout=60)

    def __getattr__(self, method):
        return partial(self._call, method)

    def _call(self, method, *arguments):
        print(json.dumps([method, arguments], default=str), file=self._process.stdin, flush=True)
        answer = json.loads(self._process.stdout.readline())
        if "fault" in answer:
            raise RuntimeError(answer["fault"])
        return answer["result"]
