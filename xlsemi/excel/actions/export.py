"""Files for the next program: the mesh and the RAOs."""

import itertools
from pathlib import Path

from xlsemi.core.brief import Brief
from xlsemi.core.errors import InputError
from xlsemi.core.scope import Context, Scope
from xlsemi.excel.book import Book
from xlsemi.excel.files.delimited import write_delimited
from xlsemi.excel.files.output import atomic_output, check_writable
from xlsemi.excel.inputs import ModelSheet
from xlsemi.models import load_model
from xlsemi.studies.evaluate import evaluate


def check_mesh_file(path: Path) -> None:
    if path.suffix.lower() not in (".gdf", ".stl"):
        raise InputError(f"The mesh file {path.name} must end in .gdf or .stl.")
    check_writable(path)


def write_mesh(brief: Brief, path: Path) -> None:
    from xlsemi.models.afloat import afloat
    from xlsemi.models.seakeeping import panel_mesh
    from xlsemi.physics.export import as_gdf, as_stl

    scope = Scope(dict(brief.values), Context(brief.origins))
    mesh = panel_mesh(scope, afloat(scope))
    with atomic_output(path) as file:
        file.write((as_gdf(mesh, scope.gravity) if path.suffix.lower() == ".gdf" else as_stl(mesh)).encode())


def press_export(book: Book) -> None:
    """Beside the workbook, under names that are still free."""
    brief, workbook = ModelSheet(book, load_model("motions")).brief(), book.location()
    if workbook is None:
        raise InputError("Save the workbook in a folder of this machine first; the files go beside it.")
    rows = evaluate(brief, ["rao"], book.show_progress).rows["rao"]
    stems = (f"{workbook.stem}-hull{count or ''}" for count in itertools.count())
    sets = ([workbook.with_name(stem + ending) for ending in (".gdf", ".stl", "-rao.csv")] for stem in stems)
    *meshes, table = paths = next(each for each in sets if not any(path.exists() for path in each))
    for path in meshes:
        write_mesh(brief, path)
    write_delimited(table, list(rows[0]), (list(row.values()) for row in rows))
    book.put(book.area("motions_message"), f"Wrote {', '.join(path.name for path in paths)} beside the workbook.")
    book.commit()
