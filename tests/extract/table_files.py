"""Small force tables, written as text or as a workbook and read back."""

import openpyxl

from ifccheck.extract.tables import read_table


def read_csv(folder, text, encoding="utf-8", decimal=None):
    path = folder / "forces.csv"
    path.write_bytes(text.encode(encoding))
    return read_table(path, decimal)


def read_book(folder, sheets, name="forces.xlsx"):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(folder / name)
    return read_table(folder / name)


def diagram(table, label, case):
    return next(member for member in table.members if label in member.labels).diagrams[case]


def said(texts):
    return " ".join(map(str, texts))
