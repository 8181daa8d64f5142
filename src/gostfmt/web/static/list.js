// The list of records: search, filter, ticks and pages. Only one page of it is ever in the document.

import { copy } from "./clipboard.js";
import { $, counted, say } from "./common.js";
import { addFindings, hasErrors, hasRemarks, row } from "./row.js";

const PAGE = 50;
const ticks = new Set();
const FILTERS = { all: () => true, ticked: (record) => ticks.has(record.position), remarked: hasRemarks, faulty: hasErrors };

let records = [];
let found = [];
let page = 0;
let expected = 0;
let isChecking = false;
let lastTicked = null;

const plain = (text) => text.toLowerCase().replaceAll("ё", "е");
const searchWords = () => plain($("search").value).split(/\s+/).filter(Boolean);
const isNarrowed = () => searchWords().length > 0 || $("filter").value !== "all";
const showsFindings = () => ["remarked", "faulty"].includes($("filter").value);
const tickable = () => found.filter((record) => !record.error);
const recordOf = (inside) => records[inside.closest("li").dataset.position];

/** What is copied and printed: the ticked records; if none is, those in the list. */
export function choice() {
  if (ticks.size) return { kind: "ticked", chosen: records.filter(FILTERS.ticked) };
  return isNarrowed() ? { kind: "found", chosen: tickable() } : { kind: "all", chosen: found };
}

export function forget() {
  ticks.clear();
  page = 0;
  lastTicked = null;
  $("search").value = "";
  $("filter").value = "all";
}

/** Ticks and the page stay: the same records are coming in another style, perhaps with others after them. */
export function begin(count) {
  records = [];
  found = [];
  expected = count;
  isChecking = true;
  $("list").replaceChildren();
}

export function add(batch) {
  for (const record of batch) {
    const texts = [record.text, record.id, ...record.subjects, ...record.keywords];
    records.push({ places: [], ...record, position: records.length, findings: [], searched: plain(texts.join(" ")) });
  }
  find();
  const awaitsPage = records.length < expected && found.length <= page * PAGE;
  if ($("list").children.length < PAGE && !awaitsPage) showPage();
  else showCounts();
}

export function setFindings(findings) {
  isChecking = false;
  for (const finding of findings) records[finding.position].findings.push(finding);
  if (showsFindings()) return refresh();
  // In place, so that the focus stays where it is.
  for (const item of $("list").children) addFindings(item, recordOf(item), false);
  showCounts();
}

/** The server broke off, and nothing more will come. */
export function giveUp() {
  expected = records.length;
  isChecking = false;
  showCounts();
}

function find() {
  const words = searchWords();
  const passes = FILTERS[$("filter").value];
  found = records.filter((record) => passes(record) && words.every((word) => record.searched.includes(word)));
}

function refresh() {
  page = 0;
  find();
  showPage();
}

function showPage() {
  page = Math.max(0, Math.min(page, Math.ceil(found.length / PAGE) - 1));
  $("list").replaceChildren(...found.slice(page * PAGE, (page + 1) * PAGE).map((each) => row(each, showsFindings())));
  showTicks();
}

function showTicks() {
  for (const item of $("list").children) {
    item.querySelector("input").checked = item.classList.toggle("ticked", FILTERS.ticked(recordOf(item)));
  }
  showCounts();
}

function showCounts() {
  const { kind, chosen } = choice();
  const isWhole = records.length === expected;
  const last = Math.min((page + 1) * PAGE, found.length);
  const ticked = found.filter(FILTERS.ticked).length;
  $("tick-all").checked = ticked > 0 && ticked >= tickable().length;
  $("tick-all").indeterminate = ticked > 0 && !$("tick-all").checked;
  $("tick-all").disabled = !isWhole;
  $("untick").hidden = !ticks.size;
  $("found").textContent = !isWhole ? say("opening") : isChecking ? say("checking") : isNarrowed() ? say("found", { count: found.length }) : "";
  $("nothing").hidden = found.length > 0 || isChecking;
  $("pages").hidden = found.length <= PAGE;
  $("range").textContent = say("range", { first: page * PAGE + 1, last, count: found.length });
  $("previous").disabled = page === 0;
  $("next").disabled = last === found.length;
  $("copy").textContent = say(`copy_${kind}`);
  $("copy").disabled = !isWhole || !chosen.length;

  const count = kind === "all" ? expected : chosen.length;
  $("takes").textContent = $("bar-count").textContent = say(`takes_${kind}`, { records: counted("records", count) });
  $("takes-hint").hidden = kind === "ticked" || count < 2;
  // Until the last record has come, only «all» is known for certain.
  for (const button of $("buttons").children) button.disabled = !count || (kind !== "all" && !isWhole);
}

function tick(some, isOn) {
  for (const record of some) if (!record.error) ticks[isOn ? "add" : "delete"](record.position);
  showTicks();
}

/** With Shift, everything from the record that was ticked before. */
function toggle(record, withShift) {
  const from = withShift ? found.findIndex((each) => each.position === lastTicked) : -1;
  const to = found.indexOf(record);
  tick(from < 0 ? [record] : found.slice(Math.min(from, to), Math.max(from, to) + 1), !ticks.has(record.position));
  lastTicked = record.position;
}

function turn(by) {
  page += by;
  showPage();
  $("records").scrollIntoView();
  $("list").querySelector("input:enabled")?.focus({ preventScroll: true });
}

$("search").addEventListener("input", refresh);
$("filter").addEventListener("change", refresh);
$("previous").addEventListener("click", () => turn(-1));
$("next").addEventListener("click", () => turn(1));
$("copy").addEventListener("click", () => copy(choice().chosen));
$("tick-all").addEventListener("change", (event) => tick(found, event.target.checked));
$("untick").addEventListener("click", () => {
  tick(records, false);
  if ($("filter").value === "ticked") $("filter").value = "all";
  find();
  showPage();
  $("tick-all").focus();
});

$("list").addEventListener("click", ({ target, shiftKey }) => {
  if (target.matches("input")) toggle(recordOf(target), shiftKey);
  else if (target.closest(".copy")) copy([recordOf(target)]);
});

$("list").addEventListener("keydown", (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step || !event.target.matches("input")) return;
  event.preventDefault();
  const boxes = [...$("list").querySelectorAll("input:enabled")];
  const neighbour = boxes[boxes.indexOf(event.target) + step];
  neighbour?.focus({ preventScroll: true });
  neighbour?.closest("li").scrollIntoView({ block: "nearest" });
});
