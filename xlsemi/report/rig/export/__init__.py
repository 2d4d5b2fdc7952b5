"""A hull's results as files for the next program, each with a note on what it holds."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from xlsemi.books.output import check_writable, write_keeping_the_old
from xlsemi.core.brief import Brief
from xlsemi.core.errors import InputError
from xlsemi.core.scope import Progress, no_progress


class Format(NamedTuple):
    endings: tuple[str, ...]
    """Those that the named file may have. The first is the usual one."""
    is_a_set: bool = False
    """Whether a file is written with each of the endings."""


FORMATS = {
    "wamit": Format((".1", ".3", ".hst"), is_a_set=True),
    "moordyn": Format((".dat", ".txt")),
    "orcaflex": Format((".yml", ".yaml")),
}


def paths_of(name: str, output: Path) -> list[Path]:
    """Return the files of an export, and last its note. Refuse an output whose ending does not suit the format."""
    endings, is_a_set = FORMATS[name]
    if output.suffix.lower() not in endings:
        raise InputError(f"The output {output.name} must end in {' or '.join(endings)}, for the format {name}.")
    files = [output.with_suffix(ending) for ending in endings] if is_a_set else [output]
    return [*files, output.with_name(f"{output.stem}-{name}.txt")]


def export(
    brief: Brief, name: str, output: Path, condition: str | None = None, progress: Progress = no_progress
) -> tuple[list[Path], list[str]]:
    """Write a rig or a typed loading in a format. Return the files, and the warnings. On a refusal none is written."""
    from xlsemi.report.rig.export import moordyn, orcaflex, wamit
    from xlsemi.report.rig.export.note import note_on
    from xlsemi.report.rig.export.subject import Export, Subject

    paths = paths_of(name, output)
    for path in paths:
        check_writable(path)
    writers: dict[str, Callable[[Subject], Export]] = {
        "wamit": wamit.files_of,
        "moordyn": moordyn.files_of,
        "orcaflex": lambda subject: orcaflex.files_of(subject, output.stem),
    }
    subject = Subject.of(brief, condition, progress)
    made = writers[name](subject)
    warnings = list(dict.fromkeys([*brief.notes, *subject.warnings]))
    texts = [*made.texts, note_on(paths[:-1], made, warnings)]
    for path, text in zip(paths, texts, strict=True):
        warnings += write_keeping_the_old(path, text.encode(errors="replace"))
    return paths, warnings
