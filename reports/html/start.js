// Ties the filters, the table, the 3D view and the calculation together.

const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

class Report {
  chosen = null;

  constructor(model) {
    this.model = model;
    this.storeys = [...new Set(model.members.map((member) => member.storey))].sort(alphabetical);
    this.keywords = model.members.map((member) => plain(Object.values(member).join(" ")));
    this.fillChoices();
    this.table = new Table(model.members, (member) => this.choose(member));
    this.viewer = new Viewer(document.querySelector("canvas"), model, (member) => this.choose(member));
    this.sheet = new Sheet(model);
    this.listen();
    this.filter();
  }

  get view() {
    return this.model.views[byId("code").value];
  }

  fillChoices() {
    const { views, statuses, places } = this.model;
    const add = (id, texts, first) => texts.forEach((text, at) => byId(id).add(new Option(text, first + at)));
    add("code", views.slice(1).map((view) => view.code), 1);
    add("status", statuses, 0);
    add("storey", this.storeys, 0);
    byId("codes").hidden = views.length < 2;
    const undrawn = places.filter((place) => !place).length;
    byId("undrawn").hidden = !undrawn;
    byId("undrawn").lastElementChild.textContent = undrawn;
  }

  listen() {
    byId("filters").addEventListener("input", () => this.filter());
    byId("code").addEventListener("input", () => {
      this.filter();
      this.choose(this.chosen);
    });
    byId("frame-all").addEventListener("click", () => this.viewer.frameAll());
    byId("frame-chosen").addEventListener("click", () => this.viewer.frameChosen());
    document.addEventListener("keydown", (event) => {
      if (event.target.matches("input, select") || event.ctrlKey || event.metaKey || event.altKey) return;
      if (event.key === "Escape") this.choose(null);
      if (event.key.toLowerCase() === "f") this.viewer.frameChosen();
    });
  }

  filter() {
    const { members } = this.model;
    const { outcomes } = this.view;
    const [status, storey] = [byId("status").value, this.storeys[byId("storey").value]];
    const words = plain(byId("search").value).split(/\s+/).filter(Boolean);
    const matches = (member) =>
      (!status || outcomes[member].rank === Number(status)) &&
      (!storey || members[member].storey === storey) &&
      words.every((word) => this.keywords[member].includes(word) || plain(outcomes[member].clause).includes(word));
    const shown = new Set([...members.keys()].filter(matches));
    byId("count").textContent = `${shown.size} / ${members.length}`;
    this.table.list(outcomes, shown);
    this.viewer.paint(outcomes, shown);
    this.drawLegend(outcomes);
  }

  drawLegend(outcomes) {
    const entries = this.model.legend.map(([label, colour]) => {
      const count = outcomes.filter((outcome) => outcome.colour === colour).length;
      return element("li", "", swatch(colour), label, element("b", "", count));
    });
    byId("legend").replaceChildren(...entries);
  }

  choose(member) {
    this.chosen = member;
    byId("frame-chosen").disabled = !this.model.places[member];
    this.table.mark(member);
    this.viewer.mark(member);
    this.sheet.show(member, this.view.code);
  }
}

async function start() {
  const model = await unpack("model");
  document.querySelector("main").hidden = false;
  new Report(model);
  byId("unsupported").hidden = true;
}
