// Opening records: by choosing, dropping or pasting. The files stay in this page and go with every request.

import { $, counted, data, element, say, sentence } from "./common.js";
import { changed, rememberLibrary } from "./controls.js";
import { forgetDocument, offerDocuments } from "./documents.js";
import * as list from "./list.js";
import { askAbout, forgetUnanswered, places } from "./places.js";
import { commonFindings } from "./row.js";
import { ask } from "./server.js";

// It outweighs an encoding that was chosen for exports.
const BYTE_ORDER_MARK = "\ufeff";

let files = [];
let reading = null;

const isWorking = () => !$("work").hidden;

function complain(text) {
  $("start-alert").textContent = $("work-alert").textContent = "";
  $(isWorking() ? "work-alert" : "start-alert").textContent = text;
}

const refuse = (cause) => complain(`${say("not_opened")}\n${sentence(cause)}`);

/** Adds to the files that are open. One of the same name takes the place of the old one. */
async function open(chosen) {
  const kept = files.filter((file) => !chosen.some(({ name }) => name === file.name));
  const fresh = [...new Map(chosen.map((file) => [file.name, file])).values()];
  if ([...kept, ...fresh].reduce((sum, file) => sum + file.size, 0) > data.mostBytes) return refuse(data.tooLarge);
  // Copies: a browser refuses to send a file that has changed on disk since it was chosen.
  const copying = fresh.map(async (file) => new File([await file.arrayBuffer()], file.name));
  const copies = await Promise.all(copying).catch(() => refuse(say("not_read")));
  if (copies) await read([...kept, ...copies], kept.length < files.length);
}

const openText = (text, name) => open([new File([BYTE_ORDER_MARK, text], name)]);

async function read(wanted, ticksAreStale = false) {
  reading?.abort();
  const { signal } = (reading = new AbortController());
  complain("");
  showReading(true);
  const hear = (news) => {
    if (news.files) {
      files = wanted.filter((file) => news.files.some(({ name }) => name === file.name));
      if (ticksAreStale) list.forget();
      showFiles(news.files, news.unread);
    } else if (news.records) {
      showReading(false);
      list.add(news.records);
      askAbout(news.records.flatMap((record) => record.places ?? []));
    } else {
      list.setFindings(news.findings);
      for (const line of $("sources").children) {
        line.append(...commonFindings(news.common.filter(({ file }) => file === line.firstChild.textContent)));
      }
    }
  };
  await ask("records", { files: wanted, query: changed($("style")), places: places() }, hear, signal).catch((error) => {
    if (signal.aborted) return;
    showReading(false);
    list.giveUp();
    refuse(error.message);
  });
}

function showReading(isReading) {
  $("opening").textContent = isReading ? say("opening") : "";
  $("list").setAttribute("aria-busy", isReading);
}

function showFiles(summaries, unread) {
  const lines = summaries.map(({ name, count, detected }) => {
    const named = detected.map((fact) => (data.words[fact] ?? fact).replaceAll(" ", "\u00a0"));
    const facts = [counted("records", count), ...named];
    return element("li", "", element("b", "", name), " ", element("span", "quiet", facts.join(" · ")));
  });
  $("sources").replaceChildren(...lines);
  list.begin(summaries.reduce((sum, { count }) => sum + count, 0));
  if (!isWorking()) showScreen("work", "records-title");
  complain(unread.map(sentence).join("\n"));
}

function showScreen(shown, focused) {
  for (const id of ["start", "work"]) $(id).hidden = id !== shown;
  $(focused).focus();
}

function restart() {
  reading?.abort();
  files = [];
  list.forget();
  forgetDocument();
  forgetUnanswered();
  showReading(false);
  showScreen("start", "choose");
  complain("");
}

for (const id of ["choose", "add"]) $(id).addEventListener("click", () => $("files").click());
$("files").addEventListener("change", ({ target }) => {
  if (target.files.length) open([...target.files]);
  target.value = ""; // or the same file could not be chosen again
});
$("show").addEventListener("click", () => openText($("pasted").value, say("pasted")));
$("example").addEventListener("click", () => {
  fetch("page/static/example.txt")
    .then((response) => response.text())
    .then((text) => openText(text, say("example_name")), () => refuse(say("no_server")));
});
$("restart").addEventListener("click", restart);
for (const id of ["style", "places"]) $(id).addEventListener("change", () => read(files));

document.addEventListener("paste", ({ target, clipboardData }) => {
  if (isWorking() || target === $("pasted")) return;
  if (clipboardData.files.length && !clipboardData.getData("text")) return open([...clipboardData.files]);
  $("paste").open = true;
  $("pasted").value = clipboardData.getData("text");
  $("show").click();
});

for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop") open([...event.dataTransfer.files]);
  });
}

rememberLibrary();
offerDocuments(() => files);
