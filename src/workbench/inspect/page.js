
// What the page does. The address after `#` is the run, the search and the closure, so links and Back both work.

const part = (id) => document.getElementById(id);
const { runs, main, divergences } = JSON.parse(part("data").textContent);
const searches = runs.flatMap(({ name, searches }, run) => searches.map((search, place) => Object.assign(search, { name, run, place })));
const LISTS = {
  Given: (search) => search.given,
  Proof: (search) => search.proof,
  All: (search) => Array.from(search.closures.keys()),
};
const view = { search: null, place: null, step: 0, tab: "Given", places: [], axis: null };

function showSearch(search) {
  view.search = prepare(search);
  part("searches").selectedIndex = searches.indexOf(search);
  part("strategy").textContent = part("strategy").title = search.strategy;
  part("step").max = search.given.length;
  showGrowth();
  showList();
}

function showGrowth() {
  const { search } = view;
  const [other, divergence] = [runs[1 - search.run]?.searches[search.place], divergences[search.place]];
  view.axis = drawGrowth(part("growth"), search, other && prepare(other), divergence);
  const pens = [["active", "active"], ["passive", "passive"], search.proof.length && ["proof", "steps of the proof"], other && ["other", `passive in ${other.name}`]];
  part("legend").replaceChildren(...pens.filter((pen) => pen).map(([className, text]) => element("span", { className }, text)));
  part("divergence").hidden = !other;
  if (other) part("divergence").replaceChildren(...divergenceOf(search.run ? [other, search] : [search, other], divergence));
}

function showList() {
  const [{ search }, wanted] = [view, part("query").value.trim()];
  const matches = ({ id, text, rule, deleted }) => `c${id}` === wanted || text.includes(wanted) || rule === wanted || deleted?.criterion === wanted;
  view.places = LISTS[view.tab](search).filter((place) => matches(search.closures[place]));
  for (const tab of part("tabs").children) tab.ariaPressed = tab.textContent === view.tab;
  part("count").textContent = `${number(view.places.length)} of ${number(search.closures.length)}`;
  part("rows").style.height = `${view.places.length * ROW_HEIGHT}px`;
  revealCurrent();
}

function revealCurrent() {
  const [list, top] = [part("list"), view.places.indexOf(view.place) * ROW_HEIGHT];
  const isHidden = top < list.scrollTop || top + ROW_HEIGHT > list.scrollTop + list.clientHeight;
  if (top >= 0 && isHidden) list.scrollTop = top - list.clientHeight / 2;
  drawRows(list, view.search, view.places, view.place);
}

function showStep() {
  const { search, step } = view;
  part("step").value = step;
  part("sizes").textContent = `of ${number(search.given.length)}: ${number(search.active[step])} active, ${number(search.passive[step])} passive`;
  part("growth").lastChild.setAttribute("transform", `translate(${view.axis.x(step)} 0)`);
}

function showAddress() {
  const [run, place, id] = (location.hash.match(/\d+/g) ?? []).map(Number);
  const search = runs[run - 1]?.searches[place - 1] ?? runs[0].searches[main];
  if (search !== view.search) showSearch(search);
  view.place = search.places.get(id) ?? search.proof.at(-1) ?? search.given[0] ?? 0;
  const closure = search.closures[view.place];
  view.step = closure?.given?.step ?? closure?.born ?? 0;
  part("details").replaceChildren(...(closure ? detailsOf(search, view.place) : ["This search has no closures."]));
  part("details").scrollTop = 0;
  showStep();
  revealCurrent();
}

// Stepping replaces the address, so that Back returns to the last link that was followed.
function goTo(place) {
  if (place === undefined) return;
  history.replaceState(null, "", address(view.search, place));
  showAddress();
}

const goToStep = (step) => goTo(view.search.given[Math.min(Math.max(step, 1), view.search.given.length) - 1]);

for (const search of searches) {
  const label = `${search.name}, search ${search.place + 1}: ${search.outcome ?? "unfinished"}, ${number(search.given.length)} given`;
  part("searches").append(element("option", {}, label));
}
part("searches").onchange = ({ target }) => (location.hash = `${searches[target.selectedIndex].run + 1}/${searches[target.selectedIndex].place + 1}`);
part("tabs").append(...Object.keys(LISTS).map((tab) => element("button", { onclick: () => ((view.tab = tab), showList()) }, tab)));
part("query").oninput = () => ((view.tab = part("query").value ? "All" : view.tab), (part("list").scrollTop = 0), showList());
part("list").onscroll = () => drawRows(part("list"), view.search, view.places, view.place);
part("back").onclick = () => goToStep(view.step - 1);
part("forth").onclick = () => goToStep(view.step + 1);
part("step").onchange = ({ target }) => goToStep(Math.round(target.value));
part("growth").onpointerdown = part("growth").onpointermove = (event) => {
  if (event.buttons) goToStep(view.axis.stepAt(event.clientX - part("growth").getBoundingClientRect().left));
};
document.onkeydown = (event) => {
  const next = (by) => goTo(view.places[view.places.indexOf(view.place) + by]);
  const actions = { ArrowLeft: part("back").onclick, ArrowRight: part("forth").onclick, ArrowUp: () => next(-1), ArrowDown: () => next(1), "/": () => part("query").focus() };
  if (!actions[event.key] || event.altKey || event.metaKey || event.target.matches?.("input, select")) return;
  event.preventDefault();
  actions[event.key]();
};
window.onhashchange = showAddress;
window.onresize = () => (showGrowth(), showStep(), revealCurrent());
showAddress();
