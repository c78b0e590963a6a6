"""Has LibreOffice Calc make the clipboard contents and workbooks in this folder, in English and in German.

Run it with a Python that has `uno`, and with soffice, Xvfb and xclip on the PATH:

    /usr/bin/python3 tests/frames/libreoffice/make.py TEMPLATE.xlsx

The template is the site's. The files here come from LibreOffice 7.4.7.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.lang import Locale
from com.sun.star.table import CellAddress

HERE = Path(__file__).resolve().parent
LOCALES = {"en": "en_US.UTF-8", "de": "de_DE.UTF-8"}

# A cell is its content as in an English formula bar, or that and a number format.
COPIED = {
    "inner blanks": [["W12X40"], [""], [""], ["W12X40"], ["W8X18"]],
    "outer blanks": [["", "", ""], ["", "minor", ""], ["", "", ""]],
    "only blanks": [[""], [""]],
    "one cell": [[("1250", "#,##0")]],
    "decimals": [["6.25"], ["7.315"], ["-0.5"]],
    "formats": [[("6000", "#,##0"), ("=10/3", "0.00")], [("-1234.5", "#,##0.0;(#,##0.0)"), ("0.00012", "0.0E+00")]],
    "not numbers": [[("45689", "DD.MM.YY"), ("0.5", "0%")], ["=1/0", ("6250", '0" mm"')]],
    "text": [['"A" line', "ux, uy"], ["Stütze <1> & 2", "ux\nuy"]],
    "header": [
        ["Revised sections", "", ""],
        ["Section", "Member", "Lb\n(m)"],
        ["W14X48", "right", "1.875"],
        ["", "", ""],
        ["W18X35", "beam", '=IF(1>2;1;"")'],
    ],
    "merged": [["W10X49", "columns"], ["W10X33", ""], ["no section yet", ""]],
    "comment": [["6.25"], ["7.5"]],
    "hidden row": [["1.5"], ["2.5"], ["3.5"]],
    "hidden column": [["A", "1.5", "2.5"]],
    "whole rows": [["A", "0", "4.5"], ["B", "7.2", "4.5"]],
    "whole column": [[""], ["W8X18"]],
}
FILLED_IN = {
    "Nodes": [
        ["1", "0", "=B2"],
        ["2", "=B2", ("=10000/3", "#,##0")],
        [],
        ["3", ("7315", "#,##0"), "=C3"],
        ["4", "=B5", "0"],
    ],
    "Supports": [["1", "fixed"], ["4", "ux, uy"]],
    "Members": [
        ["1-2", "1", "2", "column", "W12X40", "columns"],
        ["2-3", "2", "3", "beam", "", "", "", "j", "", "1828.75"],
        ["4-3", "4", "3", "column", "W12X40", "columns", "", "", "", '=IF(1>2;1;"")'],
    ],
    "Loads": [
        ["D", "", "2-3", "", "", "", "", "", ("=-2.5*5/1000", "0.00;(0.00)")],
        ["W", "2", "", ("1250", "#,##0.0")],
    ],
}
SETTINGS = {"name": "Träger", "length unit": "mm", "force unit": "kN", "stress unit": "MPa", "section unit": "mm"}
SETTINGS |= {"E": ("200000", "#,##0"), "Fy": "344.7", "unbraced": "2437.5"}


class Calc:
    def __init__(self, context, environment):
        self.environment, self.book = environment, None
        self.desktop, self.dispatcher = (
            context.ServiceManager.createInstanceWithContext(f"com.sun.star.frame.{name}", context)
            for name in ("Desktop", "DispatchHelper")
        )

    def open(self, url="private:factory/scalc"):
        self.close()
        self.book = self.desktop.loadComponentFromURL(url, "_blank", 0, ())
        return self.book

    def close(self):
        if self.book:
            self.book.close(True)

    def enter(self, sheet, rows, top=0, left=0):
        for down, row in enumerate(rows, top):
            for across, entry in enumerate(row, left):
                content, code = entry if isinstance(entry, tuple) else (entry, None)
                cell, formats = sheet.getCellByPosition(across, down), self.book.NumberFormats
                if formats.getByKey(cell.NumberFormat).FormatString == "@":
                    # What is typed into a cell for text stays text, with the typist's decimal mark.
                    is_german = self.environment["LANG"] == LOCALES["de"]
                    cell.String = content.replace(".", ",") if is_german else content
                else:
                    cell.Formula = content
                if code:
                    cell.NumberFormat = formats.addNewConverted(code, Locale("en", "US", ""), Locale())

    def copy(self, cells):
        self.book.CurrentController.select(cells)
        self.dispatcher.executeDispatch(self.book.CurrentController.Frame, ".uno:Copy", "", 0, ())
        time.sleep(0.5)
        return {"text": self._clipboard("UTF8_STRING"), "html": self._clipboard("text/html")}

    def _clipboard(self, kind):
        command = ["xclip", "-o", "-selection", "clipboard", "-t", kind]
        return subprocess.run(command, env=self.environment, capture_output=True, timeout=60).stdout.decode()


@contextmanager
def calc(locale):
    screen = subprocess.Popen(["Xvfb", "-displayfd", "1", "-nolisten", "tcp"], stdout=subprocess.PIPE, text=True)
    environment = os.environ | {"DISPLAY": f":{screen.stdout.readline().strip()}", "LANG": locale, "LC_ALL": locale}
    pipe = f"pipe,name=frel{os.getpid()};urp;"
    with tempfile.TemporaryDirectory() as profile:
        command = ["soffice", f"-env:UserInstallation=file://{profile}", "--norestore", "--nologo", f"--accept={pipe}"]
        office = subprocess.Popen(command, env=environment)
        local = uno.getComponentContext()
        resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
        program = None
        while program is None and office.poll() is None:
            try:
                program = Calc(resolver.resolve(f"uno:{pipe}StarOffice.ComponentContext"), environment)
            except NoConnectException:
                time.sleep(0.5)
        try:
            yield program
        finally:
            program.close()
            program.desktop.terminate()
            office.wait()
            screen.terminate()


def copied(program, name, rows):
    book = program.open()
    sheet = book.Sheets[0]
    program.enter(sheet, rows)
    cells = sheet.getCellRangeByPosition(0, 0, len(rows[0]) - 1, len(rows) - 1)
    match name:
        case "merged":
            sheet.getCellRangeByName("B1:B2").merge(True)
            sheet.getCellRangeByName("A3:B3").merge(True)
        case "comment":
            sheet.Annotations.insertNew(CellAddress(0, 0, 0), "Checked 12 May")
        case "hidden row":
            sheet.Rows[1].IsVisible = False
        case "hidden column":
            sheet.Columns[1].IsVisible = False
        case "whole rows":
            cells = sheet.getCellRangeByPosition(0, 0, sheet.Columns.Count - 1, 1)
        case "whole column":
            cells = sheet.Columns[0]
    return program.copy(cells)


def fill_in(program, template, path):
    book = program.open(template.as_uri())
    for title, rows in FILLED_IN.items():
        program.enter(book.Sheets[title], [[""] * 10] * 20, top=1)
        program.enter(book.Sheets[title], rows, top=1)
    keys = [key for (key,) in book.Sheets["Frame"].getCellRangeByName("A1:A20").DataArray]
    for key, value in SETTINGS.items():
        program.enter(book.Sheets["Frame"], [[value]], top=keys.index(key), left=1)
    book.storeToURL(path.as_uri(), (PropertyValue(Name="FilterName", Value="Calc MS Excel 2007 XML"),))


if __name__ == "__main__":
    for language, locale in LOCALES.items():
        with calc(locale) as program:
            clipboards = {name: copied(program, name, rows) for name, rows in COPIED.items()}
            text = json.dumps(clipboards, indent=1, ensure_ascii=False)
            (HERE / f"clipboard-{language}.json").write_text(f"{text}\n", encoding="utf-8")
            fill_in(program, Path(sys.argv[1]).resolve(), HERE / f"template-{language}.xlsx")
