// The table of members. Only the rows in sight exist as elements.

const ROW_HEIGHT = 26;
const SPARE_ROWS = 8;
const alphabetical = new Intl.Collator(document.documentElement.lang, { numeric: true }).compare;

class Table {
  box = byId("table");
  headers = [...byId("columns").children];
  key = "status";
  direction = 1;
  listed = [];
  chosen = null;

  constructor(members, choose) {
    Object.assign(this, { members, choose });
    this.box.style.setProperty("--row", `${ROW_HEIGHT}px`);
    this.box.addEventListener("scroll", () => this.draw());
    this.box.addEventListener("keydown", (event) => this.step(event));
    new ResizeObserver(() => this.draw()).observe(this.box);
    for (const header of this.headers) header.addEventListener("click", () => this.sortBy(header.dataset.key));
    byId("rows").addEventListener("click", (event) => {
      const row = event.target.closest("[role=row]");
      if (row) choose(Number(row.dataset.member));
    });
  }

  list(outcomes, shown) {
    Object.assign(this, { outcomes, listed: [...shown] });
    byId("rows").style.height = `${shown.size * ROW_HEIGHT}px`;
    byId("no-match").hidden = shown.size > 0;
    this.box.setAttribute("aria-rowcount", shown.size + 1);
    this.sort();
  }

  sortBy(key) {
    this.direction = key === this.key ? -this.direction : 1;
    this.key = key;
    this.sort();
  }

  // The first click on the status or the utilisation brings the worst to the top.
  sort() {
    const { key, outcomes, direction } = this;
    const byFigure = (a, b) => outcomes[b].figure - outcomes[a].figure;
    const byStatus = (a, b) => outcomes[a].rank - outcomes[b].rank || byFigure(a, b);
    const byText = (a, b) => alphabetical(this.text(a, key), this.text(b, key));
    const compare = { status: byStatus, utilisation: byFigure }[key] ?? byText;
    this.listed.sort((a, b) => direction * compare(a, b) || byStatus(a, b) || a - b);
    const rising = direction > 0 === (compare === byText);
    for (const header of this.headers) {
      header.setAttribute("aria-sort", header.dataset.key !== key ? "none" : rising ? "ascending" : "descending");
    }
    this.box.scrollTop = 0;
    this.draw();
  }

  text(member, key) {
    return this.members[member][key] ?? this.outcomes[member][key];
  }

  mark(member) {
    this.chosen = member;
    const top = this.listed.indexOf(member) * ROW_HEIGHT;
    if (top >= 0) this.box.scrollTop = clamp(this.box.scrollTop, top + 2 * ROW_HEIGHT - this.box.clientHeight, top);
    this.draw();
  }

  step(event) {
    const [all, page] = [this.listed.length, Math.floor(this.box.clientHeight / ROW_HEIGHT) - 1];
    const by = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: all, Home: -all }[event.key];
    if (!by || !all) return;
    event.preventDefault();
    this.choose(this.listed[clamp(this.listed.indexOf(this.chosen) + by, 0, all - 1)]);
  }

  draw() {
    const first = Math.max(Math.floor(this.box.scrollTop / ROW_HEIGHT) - SPARE_ROWS, 0);
    const inSight = this.listed.slice(first, first + Math.ceil(this.box.clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS);
    byId("rows").replaceChildren(...inSight.map((member, at) => this.row(member, first + at)));
    if (inSight.includes(this.chosen)) this.box.setAttribute("aria-activedescendant", `member-${this.chosen}`);
    else this.box.removeAttribute("aria-activedescendant");
  }

  row(member, place) {
    const cells = this.headers.map(({ dataset: { key } }) => {
      const cell = element("div", key, this.text(member, key));
      if (key === "status") cell.prepend(swatch(this.outcomes[member].colour));
      return Object.assign(cell, { role: "gridcell", title: cell.textContent });
    });
    const row = element("div", "", ...cells);
    Object.assign(row, { id: `member-${member}`, role: "row" });
    Object.assign(row, { ariaRowIndex: place + 2, ariaSelected: member === this.chosen });
    row.dataset.member = member;
    row.style.top = `${place * ROW_HEIGHT}px`;
    return row;
  }
}
