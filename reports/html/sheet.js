// The calculation of the chosen member.

class Sheet {
  box = byId("sheet");
  turn = 0;

  constructor(model) {
    this.model = model;
  }

  // The chosen code comes first, but the others stay, so that no failure is out of sight.
  async show(member, code) {
    const turn = ++this.turn;
    const content = member === null ? [] : await this.content(member, code);
    if (turn !== this.turn) return;
    byId("choose").hidden = member !== null;
    this.box.replaceChildren(...content);
    this.box.parentElement.scrollTop = 0;
  }

  async content(member, code) {
    const { blockSize, members } = this.model;
    const number = Math.floor(member / blockSize);
    if (number !== this.number) Object.assign(this, { number, block: unpack(`block-${number}`) });
    const block = await this.block;
    const { facts, results } = block.sheets[member % blockSize];
    const ordered = [...results].sort((a, b) => (b.code === code) - (a.code === code));
    const sections = ordered.map((result, place) => this.result(block, result, place === 0));
    const verdicts = results.map((result) => element("li", result.status, `${result.code}: ${result.outcome}`));
    const heading = [element("h2", "", members[member].name), element("ul", "verdicts", ...verdicts)];
    return [...heading, labelled(block, facts), ...sections];
  }

  result(block, { code, status, outcome, notes, checks, assumptions }, open) {
    const folds = checks.map((check, place) => this.check(block, check, place === 0));
    const content = [labelled(block, notes), ...folds, labelled(block, assumptions)];
    return fold(`result ${status}`, code, outcome, open, ...content);
  }

  check(block, [title, status, outcome, x, combination, layout, values, numbers, conclusion], governs) {
    const words = this.box.dataset;
    const place = element("p", "", `x = ${x} · ${words.combination}: ${block.texts[combination]}`);
    const lines = block.layouts[layout].map(([symbol, formula], at) => line(symbol, formula, numbers[at], values[at]));
    const table = element("table", "", ...lines, line(words.utilisation, ...conclusion));
    return fold(`check ${status}`, block.texts[title], outcome, governs || status === "fail", place, table);
  }
}

function fold(className, title, outcome, open, ...content) {
  const heading = element("summary", "", element("span", "", title), element("b", "", outcome));
  return Object.assign(element("details", className, heading, ...content), { open });
}

function labelled({ texts }, pairs) {
  const entry = ([label, text]) => [element("dt", "", texts[label]), element("dd", "", texts[text])];
  return element("dl", "", ...pairs.flatMap(entry));
}

function line(symbol, formula, numbers, value) {
  const steps = [formula, numbers].filter(Boolean).map((step) => element("div", "", `= ${step}`));
  const cells = [element("th", "", symbol), element("td", "steps", ...steps), element("td", "value", `= ${value}`)];
  return element("tr", "", ...cells);
}
