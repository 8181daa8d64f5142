// The document panel: making a file, with its progress, and the preview.

import { $, element, fromTemplate, say, sentence } from "./common.js";
import { changed } from "./controls.js";
import { choice } from "./list.js";
import { places } from "./places.js";
import { ask } from "./server.js";

// Without this a browser lays out thousands of cards before it shows the first.
const LAZY_LAYOUT = "<style>.card { content-visibility: auto }</style>";

const bar = $("working").querySelector("progress");
let making = null;
let address = null;

/** `files` gives the files that are open. */
export function offerDocuments(files) {
  for (const button of document.querySelectorAll("[data-format]")) {
    button.addEventListener("click", () => {
      $("preview").close();
      make(files(), button.dataset.format, save);
    });
  }
  $("look").addEventListener("click", () => make(files(), "html", preview));
}

export function forgetDocument() {
  making?.abort();
  $("document-alert").textContent = $("outcome").textContent = "";
  $("notes").hidden = true;
  URL.revokeObjectURL(address);
}

const chosenKind = () => document.querySelector("[name=kind]:checked").value;
const chosenSettings = () => document.querySelector(`[data-kind=${chosenKind()}]`);

async function make(files, format, use) {
  forgetDocument();
  const { signal } = (making = new AbortController());
  const pressed = document.activeElement;
  const { kind, chosen } = choice();
  const describing = changed($("style")).filter(([name]) => name !== "profile");
  const request = {
    files,
    query: [["format", format], ...describing, ...changed(chosenSettings())],
    places: places(),
    ticked: kind === "all" ? null : chosen.map((record) => record.position),
  };
  showWorking(true);
  $("cancel").focus();
  showProgress({ stage: "start" });
  const made = await ask(chosenKind(), request, showProgress, signal).catch((error) => error);
  const heldFocus = document.activeElement === $("cancel");
  showWorking(false);
  if (heldFocus) pressed.focus();
  if (signal.aborted) return;
  if (made instanceof Error) return explain(made.message);
  $("notes").hidden = !made.notes.length;
  $("notes").open = made.lacksRecords;
  $("notes").lastElementChild.replaceChildren(...made.notes.map((note) => element("li", "remark", sentence(note))));
  await use(made);
}

/** The server names a wrong setting by its key; here it has a label, and the user is taken to it. */
function explain(cause) {
  const control = [...chosenSettings().querySelectorAll("input[name]")].find(({ name }) => cause.includes(`«${name}»`));
  const worded = control ? cause.replace(`«${control.name}»`, `«${control.labels[0].textContent.trim()}»`) : cause;
  $("document-alert").textContent = `${say("not_made")}\n${sentence(worded)}`;
  control?.closest("details")?.setAttribute("open", "");
  control?.focus();
}

function showWorking(isWorking) {
  $("working").hidden = !isWorking;
  $("buttons").hidden = isWorking;
}

/** Between the stages that count their steps, the bar only shows that work goes on. */
function showProgress({ stage, done, total }) {
  const counts = done < total;
  const after = stage === "records" ? "arranging" : "finishing";
  const text = say(`stage_${total && !counts ? after : stage}`);
  if ($("stage").textContent !== text) $("stage").textContent = text; // a screen reader repeats every change
  const hasMoved = counts && 100 * done >= total;
  $("percent").textContent = hasMoved ? `${Math.floor((100 * done) / total)} %` : "";
  if (hasMoved) bar.value = done / total;
  else bar.removeAttribute("value");
}

function save({ name, content }) {
  address = URL.createObjectURL(content);
  const link = Object.assign(element("a", "", name), { href: address, download: name });
  $("outcome").replaceChildren(say("saved"), " ", link);
  link.click();
}

async function preview({ content }) {
  const html = await content.text();
  const frame = fromTemplate("frame");
  const fill = () => {
    const inner = frame.contentDocument;
    inner.documentElement.innerHTML = html + LAZY_LAYOUT;
    for (const link of inner.querySelectorAll("a:not([href^='#'])")) link.target = "_blank";
    inner.addEventListener("keydown", (event) => event.key === "Escape" && $("preview").close());
  };
  frame.addEventListener("load", fill, { once: true });
  $("preview").append(frame);
  $("preview").showModal();
}

$("close").addEventListener("click", () => $("preview").close());
$("preview").addEventListener("close", () => $("preview").querySelector("iframe").remove());
$("cancel").addEventListener("click", () => {
  making.abort();
  $("outcome").textContent = say("cancelled");
});

for (const radio of document.getElementsByName("kind")) {
  radio.addEventListener("change", () => {
    for (const part of document.querySelectorAll("[data-kind]")) part.hidden = part.dataset.kind !== chosenKind();
  });
}

// The settings scroll inside the panel, where what has just unfolded may be out of sight.
for (const summary of document.querySelectorAll("[data-kind] summary")) {
  const details = summary.parentElement;
  summary.addEventListener("click", () => requestAnimationFrame(() => details.scrollIntoView({ block: "nearest" })));
}

// At phone width a bar leads to the panel; it would cover the panel's own buttons.
new IntersectionObserver(([panel]) => ($("bar").hidden = panel.isIntersecting)).observe($("document"));
