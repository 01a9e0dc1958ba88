"use strict";

// What the page draws. Text from a trace only ever becomes text nodes. A closure is named by its place in its search.

const ROW_HEIGHT = 26;
const MOST_RELATIVES = 30;
const AXIS = { left: 52, right: 10, top: 10, bottom: 30 };

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter((child) => child));
  return node;
}

function shape(tag, attributes, text = "") {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  return node;
}

const number = (count) => count.toLocaleString("en");
const when = (step) => (step ? `in step ${number(step)}` : "before the first step");
const address = (search, place) => `#${search.run + 1}/${search.place + 1}/c${search.closures[place].id}`;
const link = (search, place) => element("a", { href: address(search, place) }, `c${search.closures[place].id}`);
const classesOf = (search, place) => `${search.inProof.has(place) ? "proof" : ""} ${search.closures[place].deleted ? "deleted" : ""}`;

// Adds the links from parents to children, and the sizes at the end of each step. Only a search that is shown pays.
function prepare(search) {
  if (search.inProof) return search;
  const [active, passive] = [0, 1].map(() => new Int32Array(search.given.length + 1));
  Object.assign(search, { inProof: new Set(search.proof), places: new Map(), active, passive });
  search.closures.forEach((closure, place) => {
    search.places.set(closure.id, place);
    for (const parent of new Set(closure.parents)) (search.closures[parent].children ??= []).push(place);
    for (const reason of closure.deleted?.by ?? []) (search.closures[reason].victims ??= []).push(place);
    passive[closure.born]++;
    if (closure.given) passive[closure.given.step]--, active[closure.given.step]++;
    if (closure.deleted) (closure.given ? active : passive)[closure.deleted.step]--;
  });
  for (const sizes of [active, passive]) for (let step = 1; step < sizes.length; step++) sizes[step] += sizes[step - 1];
  return search;
}

function fateOf(closure) {
  const { given, deleted } = closure;
  const parts = [given && `given ${number(given.step)}`, deleted && `${deleted.vetoed ? "vetoed" : "deleted"} by ${deleted.criterion}`];
  return parts.filter((part) => part).join(", ") || "never given";
}

// The closure's text, with the literals at these places highlighted.
function formula(text, places = []) {
  if (!places.length) return element("code", {}, text);
  const literals = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"| \| |[^]/g)) {
    depth += (token === "(") - (token === ")");
    if (token === " | " && !depth) literals.push("");
    else literals[literals.length - 1] += token;
  }
  const code = element("code");
  literals.forEach((literal, place) => code.append(place ? " | " : "", places.includes(place) ? element("mark", {}, literal) : literal));
  return code;
}

// Only the rows in view exist, so the length of the list does not matter.
function drawRows(list, search, places, current) {
  const first = Math.max(0, Math.floor(list.scrollTop / ROW_HEIGHT) - 5);
  const rows = places.slice(first, first + Math.ceil(list.clientHeight / ROW_HEIGHT) + 10).map((place, offset) => {
    const closure = search.closures[place];
    const row = element("a", { href: address(search, place), className: classesOf(search, place) },
      element("span", { className: "id" }, `c${closure.id}`), formula(closure.text), element("span", { className: "faint" }, fateOf(closure)));
    row.style.top = `${(first + offset) * ROW_HEIGHT}px`;
    if (place === current) row.ariaCurrent = "true";
    return row;
  });
  list.firstChild.replaceChildren(...rows);
}

// A list of related closures, those of the proof first, with a button for the rest.
function relatives(search, all, note = (closure) => `${closure.rule}; ${fateOf(closure)}`) {
  const places = [...all].sort((one, other) => search.inProof.has(other) - search.inProof.has(one));
  const [list, more] = [element("ul"), element("button")];
  const item = (place) => element("li", { className: classesOf(search, place) }, link(search, place), " ",
    formula(search.closures[place].text), " ", element("span", { className: "faint" }, note(search.closures[place])));
  more.onclick = () => {
    list.append(...places.splice(0, Math.max(MOST_RELATIVES, list.children.length)).map(item));
    Object.assign(more, { hidden: !places.length, textContent: `${number(places.length)} more` });
  };
  more.onclick();
  return element("div", {}, list, more);
}

function parentsOf(search, closure) {
  const item = (parent, at) => {
    const used = (closure.on ?? []).filter(([premise]) => premise === at).map(([, literal]) => literal);
    const bindings = closure.unifier?.[at] && element("div", { className: "faint" }, "with ", element("code", {}, closure.unifier[at]));
    return element("li", { className: search.inProof.has(parent) ? "proof" : "" }, link(search, parent), " ", formula(search.closures[parent].text, used), bindings);
  };
  return element("ul", {}, ...(closure.parents ?? []).map(item));
}

function detailsOf(search, place) {
  const closure = search.closures[place];
  const { given, deleted, children = [], victims = [] } = closure;
  const [heading, line] = ["h3", "p"].map((tag) => (text) => element(tag, {}, text));
  const eligible = !given?.eligible.length ? "" : given.by_selection ? " The highlighted literals were selected." : " Nothing was selected; the highlighted literals are maximal.";
  return [
    element("h2", {}, `Closure c${closure.id}`, search.inProof.has(place) && element("span", { className: "badge" }, "in the proof")),
    formula(closure.text, given?.eligible),
    heading("Where it came from"),
    line(`Born ${when(closure.born)}, by ${closure.rule}.`),
    parentsOf(search, closure),
    closure.assumptions && line(`It holds under the splitting assumptions ${closure.assumptions.join(", ")}.`),
    heading("What became of it"),
    given && line(`Given ${when(given.step)}.${eligible}`),
    !deleted && line(`Kept: no criterion objected to it, and it ${given ? "was active" : "had not been given"} at the end.`),
    deleted && line(`${deleted.vetoed ? "Its inference was vetoed" : "Deleted"} ${when(deleted.step)}, by ${deleted.criterion}${deleted.by.length ? ", because of:" : "."}`),
    deleted && relatives(search, deleted.by, () => ""),
    children.length && heading(`What it led to (${number(children.length)})`),
    relatives(search, children),
    victims.length && heading(`What it helped to delete (${number(victims.length)})`),
    relatives(search, victims, fateOf),
  ].filter((part) => part);
}

// Draws the sizes on a logarithmic scale, and returns the place of a step on the axis, and the step at a place.
function drawGrowth(svg, search, other, divergence) {
  const [width, floor] = [svg.clientWidth - AXIS.left - AXIS.right, svg.clientHeight - AXIS.bottom];
  const steps = Math.max(1, search.given.length, other?.given.length ?? 0);
  const peak = [search.active, search.passive, other?.passive ?? []].reduce((most, sizes) => sizes.reduce((one, two) => Math.max(one, two), most), 10);
  const x = (step) => AXIS.left + (width * step) / steps;
  const y = (size) => floor - ((floor - AXIS.top) * Math.log(Math.max(1, size))) / Math.log(peak);
  const path = (kind, d) => shape("path", { class: kind, d });
  const curve = (kind, sizes) => {
    const stride = Math.ceil(sizes.length / Math.max(1, width));
    let d = "";
    for (let step = 0; step < sizes.length; step += stride) d += `${d ? "L" : "M"}${x(step).toFixed(1)} ${y(sizes[step]).toFixed(1)}`;
    return path(kind, d);
  };
  svg.replaceChildren();
  for (let size = 1; size <= peak; size *= 10) {
    svg.append(path("grid", `M${AXIS.left} ${y(size)}h${width}`), shape("text", { x: AXIS.left - 6, y: y(size) + 4, "text-anchor": "end" }, number(size)));
  }
  const unit = 10 ** Math.floor(Math.log10(steps));
  const tick = Math.max(1, unit / [5, 2, 1][(steps >= 2 * unit) + (steps >= 5 * unit)]);
  for (let step = 0; step <= steps; step += tick) svg.append(shape("text", { x: x(step), y: floor + 26, "text-anchor": "middle" }, number(step)));
  const proofSteps = search.proof.flatMap((place) => search.closures[place].given?.step ?? []);
  svg.append(path("proof", proofSteps.map((step) => `M${x(step).toFixed(1)} ${floor + 3}v9`).join("")));
  if (other) svg.append(curve("other", other.passive));
  if (divergence) svg.append(path("other", `M${x(divergence.step)} ${AXIS.top}V${floor}`));
  svg.append(curve("passive", search.passive), curve("active", search.active), path("cursor", `M0 0V${floor + 12}`));
  return { x, stepAt: (place) => Math.round(((place - AXIS.left) * steps) / width) };
}

function divergenceOf(searches, divergence) {
  if (!divergence) return ["The two runs choose the same given closures."];
  const sentence = (own, side) => {
    const [other, chosen, twin] = [searches[1 - side], divergence.given[side], divergence.twins[1 - side]];
    if (chosen === null) return [` ${own.name} has ended by then.`];
    const elsewhere = twin === null ? [`${other.name} never derives.`] : [`in ${other.name} is `, link(other, twin), ` (${fateOf(other.closures[twin])}).`];
    return [` ${own.name} chooses `, link(own, chosen), ", which ", ...elsewhere];
  };
  return [element("strong", {}, `The runs diverge in step ${number(divergence.step)}.`), ...searches.flatMap(sentence)];
}
