"""The command line."""

import codecs
import errno
import gc
import io
import json
import os
import sys
import unicodedata
from collections.abc import Sequence

from xlsemi.cli.commands import INFEASIBLE
from xlsemi.cli.parser import build_parser
from xlsemi.cli.printing import print_result
from xlsemi.core.errors import InputError

BAD_INPUT, INTERRUPTED = 2, 130
_SPELT = str.maketrans(
    {"≥": ">=", "≤": "<=", "−": "-", "–": "-", "·": ".", "°": " deg", "ρ": "rho", "γ": "gamma", "×": "x"}
)


def _plainly(error: UnicodeError) -> tuple[str, int]:
    """What a Windows code page lacks, such as m⁴, is spelt in ASCII."""
    assert isinstance(error, UnicodeEncodeError)
    text = unicodedata.normalize("NFKD", error.object[error.start : error.end].translate(_SPELT))
    return "".join(x for x in text if not unicodedata.combining(x)).encode("ascii", "replace").decode(), error.end


def main(argv: Sequence[str] | None = None) -> int:
    gc.set_threshold(30_000)  # the usual 700 costs a second while the libraries load
    codecs.register_error("plainly", _plainly)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="plainly")
    try:
        options = build_parser().parse_args(argv)
        result = options.run(options)
        if isinstance(result, int):
            return result
        if options.json:
            print(json.dumps(result.to_dict(), allow_nan=False))
        else:
            print_result(result, options)
        sys.stdout.flush()
    except InputError as error:
        print(f"xlsemi: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("xlsemi: interrupted; nothing was written.", file=sys.stderr)
        return INTERRUPTED
    except OSError as error:
        if isinstance(error, BrokenPipeError) or (error.errno == errno.EINVAL and not error.filename):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # as with `| head`; Windows has EINVAL
            return 0
        print(f"xlsemi: {error.filename or 'A file'} cannot be used: {error.strerror or error}.", file=sys.stderr)
        return BAD_INPUT
    return INFEASIBLE if result.status == "infeasible" else 0
