"""A4 pages that rows flow down, with running heads and page numbers."""

from collections.abc import Callable, Iterable
from pathlib import Path

from reportlab.lib.pagesizes import A4
from reportlab.pdfgen.canvas import Canvas

from ifccheck.report.palette import INK, RULE
from ifccheck.report.pdf import fonts
from ifccheck.report.pdf.fonts import BOLD, REGULAR, Style
from ifccheck.report.pdf.table import INSET, NOTE, Column, Row, height, row
from ifccheck.report.wording import say

LEFT = 42.0
WIDTH = float(A4[0]) - 2 * LEFT
TOP = float(A4[1]) - 50.0
BOTTOM = 50.0
_FOOT = 30.0
_TOTAL = "page_count"
_LONG_ROW = 120.0
"""A row taller than this is split between pages, and a shorter one moves whole."""


def subheading(text: str, width: float = WIDTH) -> Row:
    return row([Column(width, style=Style(10, BOLD))], [text], padding=2.5)


class Pages:
    """`y` is the top of the free space on the current page."""

    def __init__(self, path: Path, title: str, footer: str) -> None:
        fonts.width(title, NOTE)  # Registers the font that the canvas starts with.
        self.canvas = Canvas(str(path), pagesize=A4, initialFontName=REGULAR, pageCompression=1)
        self.canvas.setTitle(title.encode(errors="replace").decode())
        self.canvas.setAuthor("")
        self.canvas.setSubject("")
        self.canvas.setCreator("ifccheck")
        self.y = TOP
        self.running_head = ""
        self._footer = footer
        self._bookmarks = 0
        self.starts: dict[str, int] = {}
        """The page of each heading that has a key."""
        self._postponed: dict[str, Callable[[], object]] = {_TOTAL: self._page_count}

    @property
    def number(self) -> int:
        return int(self.canvas.getPageNumber())

    def text(self, x: float, y: float, line: str, style: Style) -> None:
        self._write([(x, y, line, style)])

    def box(self, x: float, top: float, width: float, depth: float, colour: str) -> None:
        self.canvas.setFillColor(colour)
        self.canvas.rect(x, top - depth, width, depth, stroke=0, fill=1)

    def place(self, rows: Iterable[Row], x: float, top: float) -> float:
        """Draws rows that are known to fit, and returns the level below them."""
        lines: list[tuple[float, float, str, Style]] = []
        for item in rows:
            self._decorate(item, x, top)
            lines += _lines(item, x, top)
            top -= item.height
        self._write(lines)
        return top

    def flow(self, rows: Iterable[Row], header: Row | None = None) -> None:
        """Draws rows from `y` down and on to further pages, each of which repeats the header."""
        heads = [header] if header else []
        batch, room = list(heads), self.y - BOTTOM - height(heads)
        for item in rows:
            while (depth := item.height) > room:
                if depth > _LONG_ROW and (parts := item.split(room)):
                    batch.append(parts[0])
                    item = parts[1]
                if len(batch) > len(heads):
                    self.place(batch, LEFT, self.y)
                self.new_page()
                batch, room = list(heads), self.y - BOTTOM - height(heads)
            batch.append(item)
            room -= depth
        self.y = self.place(batch, LEFT, self.y)

    def gap(self, space: float, then: float = 0.0) -> None:
        """Leaves a space, or starts a page where what must stay together would not fit after it."""
        if self.y == TOP:
            return
        self.y -= space
        if self.y - then < BOTTOM:
            self.new_page()

    def heading(self, text: str, then: float = 90.0, key: str = "") -> None:
        self.running_head = ""
        self.gap(18, then)
        self.bookmark(text, 0)
        if key:
            self.starts[key] = self.number
            self.canvas.bookmarkHorizontalAbsolute(key, self.y)
        self.flow([row([Column(WIDTH, style=Style(13, BOLD))], [text], padding=3)])
        self.box(LEFT, self.y, WIDTH, 0.8, INK)
        self.y -= 5
        self.running_head = say("pdf.continued", title=text)

    def subheading(self, text: str) -> None:
        self.gap(5, then=60)
        self.flow([subheading(text)])

    def bookmark(self, text: str, level: int) -> None:
        self._bookmarks += 1
        key = f"mark{self._bookmarks}"
        self.canvas.bookmarkHorizontalAbsolute(key, self.y)
        self.canvas.addOutlineEntry(text.encode(errors="replace").decode(), key, level, closed=True)

    def link(self, key: str, depth: float) -> None:
        """From a band across the page, below `y`, to the heading with that key."""
        self.canvas.linkAbsolute("", key, (LEFT, self.y - depth, LEFT + WIDTH, self.y), thickness=0)

    def later(self, draw: Callable[[], object]) -> None:
        """Draws on the current page what is known only when the last one is written."""
        name = f"later{len(self._postponed)}"
        self._postponed[name] = draw
        self.canvas.doForm(name)

    def start_afresh(self) -> None:
        """A page that continues nothing."""
        self.running_head = ""
        self.new_page()

    def new_page(self) -> None:
        self._end_page()
        self.y = TOP
        self.text(LEFT + INSET, TOP + 12, _one_line(self.running_head, WIDTH - 2 * INSET), NOTE)

    def save(self) -> None:
        self._end_page()
        for name, draw in self._postponed.items():
            self.canvas.beginForm(name)
            draw()
            self.canvas.endForm()
        self.canvas.showOutline()
        self.canvas.save()

    def _page_count(self) -> None:
        """Drawn once the last page has ended, and shown on every page."""
        self.text(LEFT + WIDTH - 18, _FOOT, str(self.number - 1), NOTE)

    def _end_page(self) -> None:
        number = say("pdf.page", page=self.number) + " "
        self.box(LEFT, _FOOT + 11, WIDTH, 0.4, RULE)
        self.text(LEFT + INSET, _FOOT, _one_line(self._footer, WIDTH - 100), NOTE)
        self.text(LEFT + WIDTH - 18 - fonts.width(number, NOTE), _FOOT, number, NOTE)
        self.canvas.doForm(_TOTAL)
        self.canvas.showPage()

    def _decorate(self, item: Row, x: float, top: float) -> None:
        width = sum(column.width for column in item.columns)
        if item.fill:
            self.box(x, top, width, item.height, item.fill)
        if item.ruled:
            self.box(x, top - item.height + 0.3, width, 0.3, RULE)
        if item.mark:
            self.box(x - 1, top, 3, item.height, item.mark)

    def _write(self, lines: Iterable[tuple[float, float, str, Style]]) -> None:
        pen = self.canvas.beginText()
        face, colour = None, None
        for x, y, line, style in lines:
            pen.setTextOrigin(round(x, 2), round(y, 2))
            if style.colour != colour:
                pen.setFillColor(colour := style.colour)
            for font, part in fonts.runs(line, style.font):
                if (font, style.size) != face:
                    face = (font, style.size)
                    pen.setFont(*face)
                pen.textOut(part)
        self.canvas.drawText(pen)


def _lines(item: Row, x: float, top: float) -> Iterable[tuple[float, float, str, Style]]:
    leading = item.leading
    baseline = top - item.padding - 0.77 * leading
    for column, cell in zip(item.columns, item.cells, strict=True):
        for index, line in enumerate(cell):
            indent = column.width - INSET - fonts.width(line, column.style) if column.right else INSET
            if line:
                yield x + indent, baseline - index * leading, line, column.style
        x += column.width


def _one_line(text: str, room: float) -> str:
    """For heads and feet, which only repeat what the report says in full elsewhere."""
    first, *rest = fonts.wrap(text, NOTE, room - 10)
    return f"{first} …" if rest else first
