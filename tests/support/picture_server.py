"""LibreOffice as `office_server` drives it, and able to print a range of cells just as it looks on the screen."""

import sys
from pathlib import Path

from tests.support.office_server import Session, properties, serve, uno

_MARGIN = 300  # in hundredths of a millimetre


class PictureSession(Session):
    def open(self, path, macros=True):
        """A copy is opened, but the buttons take it for the original: the report bears its name, and lies beside it."""
        super().open(path, macros)
        self.workbook.Name, self.workbook.FullName = Path(path).name, path

    def print_range(self, address, path):
        """Write `Sheet!A1:B2` with its charts and buttons to a PDF file of one page, at full size."""
        cells = self.cells(address)
        sheet = cells.Spreadsheet
        page = self.document.StyleFamilies.getByName("PageStyles").getByName(sheet.PageStyle)
        page.HeaderIsOn = page.FooterIsOn = False
        page.LeftMargin = page.RightMargin = page.TopMargin = page.BottomMargin = _MARGIN
        page.Width, page.Height = cells.Size.Width + 4 * _MARGIN, cells.Size.Height + 4 * _MARGIN
        page.IsLandscape = page.Width > page.Height
        page.PageScale = 100
        sheet.PrintTitleRows = False
        for control in (control for form in sheet.DrawPage.Forms for control in form):
            control.Printable, control.FontHeight = True, 9
        selection = uno.Any("[]com.sun.star.beans.PropertyValue", properties(Selection=cells))
        self.document.storeToURL(Path(path).as_uri(), properties(FilterName="calc_pdf_Export", FilterData=selection))


if __name__ == "__main__":
    serve(PictureSession(sys.argv[1]))
