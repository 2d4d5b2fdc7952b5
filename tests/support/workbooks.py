"""Looking into workbook files, and changing them as other programs would."""

import zipfile

import openpyxl


def parts(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def write_parts(path, contents):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in contents.items():
            archive.writestr(name, data)


def cell_named(book, name):
    sheet, cell = next(book.defined_names[name].destinations)
    return book[sheet][cell]


def stored(path, *names):
    book = openpyxl.load_workbook(path, data_only=True)
    return [cell_named(book, name).value for name in names]


def edit(path, **values):
    """With openpyxl, which drops every stored value."""
    book = openpyxl.load_workbook(path, keep_vba=path.suffix == ".xlsm")
    for name, value in values.items():
        cell_named(book, name).value = value
    book.save(path)
