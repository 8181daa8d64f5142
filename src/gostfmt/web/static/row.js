// One record of the list: its description, its warnings and what the checks found.

import { counted, element, fromTemplate, say, sentence } from "./common.js";

const SHOWN_FINDINGS = 2;

const isError = (finding) => finding.severity === "error";
const warnings = (record) => [...record.warnings.map(sentence), ...record.places.map((place) => say("short_place", { place }))];

export const hasErrors = (record) => Boolean(record.error) || record.findings.some(isError);
export const hasRemarks = (record) => hasErrors(record) || warnings(record).length + record.findings.length > 0;

export function row(record, unfolded) {
  const item = fromTemplate("row");
  const { number } = record;
  item.dataset.position = record.position;
  item.querySelector(".number").textContent = number;
  item.querySelector(".tick").title = [record.file, record.id].filter(Boolean).join(" · ");
  const box = item.querySelector("input");
  const description = item.querySelector(".description");
  const copy = item.querySelector(".copy");
  description.id = `description-${record.position}`;
  box.setAttribute("aria-label", say("record", { number }));
  box.setAttribute("aria-describedby", description.id);
  copy.setAttribute("aria-label", say("copy_one", { number }));
  if (record.error) {
    description.textContent = say("undescribed", { reason: record.error });
    description.classList.add("error");
    box.disabled = copy.hidden = true;
  } else {
    description.innerHTML = record.html; // escaped by the server
    for (const link of description.querySelectorAll("a")) link.target = "_blank";
  }
  description.after(...warnings(record).map((text) => element("p", "remark", text)));
  addFindings(item, record, unfolded);
  return item;
}

/** Errors come first. A long run is folded, unless it is findings that the user is looking for. */
export function addFindings(item, { findings }, unfolded) {
  const remarks = [...findings.filter(isError), ...findings.filter((each) => !isError(each))].map((each) => remark(each));
  const others = unfolded || remarks.length <= SHOWN_FINDINGS + 1 ? [] : remarks.splice(SHOWN_FINDINGS);
  item.querySelector(".content").append(...remarks, ...folded("others", others));
}

/** What nearly every record of a file would show. */
export const commonFindings = (findings) => folded("common", findings.map((each) => remark(each, say("share", each))));

function folded(key, remarks) {
  const summary = element("summary", "", say(key, { remarks: counted("remarks", remarks.length) }));
  return remarks.length ? [element("details", "findings", summary, ...remarks)] : [];
}

function remark(finding, addition = "") {
  const label = element("b", "", [isError(finding) && say("error"), finding.field].filter(Boolean).join(" · "));
  const rule = element("span", "quiet", finding.rule);
  return element("p", isError(finding) ? "remark error" : "remark", label, ` ${sentence(finding.message)} ${addition} `, rule);
}
