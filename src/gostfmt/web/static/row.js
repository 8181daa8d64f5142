// One record of the list: its description, its warnings and what the checks found.

import { counted, element, fromTemplate, say } from "./common.js";

const isError = (finding) => finding.severity === "error";

export const hasErrors = (record) => Boolean(record.error) || record.findings.some(isError);
export const hasRemarks = (record) => hasErrors(record) || record.warnings.length + record.findings.length > 0;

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
  description.after(...record.warnings.map((text) => element("p", "remark", text)));
  addFindings(item, record, unfolded);
  return item;
}

export function addFindings(item, { findings }, unfolded) {
  if (!findings.length) return;
  const errors = findings.filter(isError).length;
  const counts = Object.entries({ errors, remarks: findings.length - errors }).filter(([, count]) => count);
  const summary = element("summary", "", say("in_record", { counts: counts.map((each) => counted(...each)).join(", ") }));
  const details = element("details", errors ? "findings error" : "findings", summary, ...findings.map(remark));
  details.open = unfolded;
  item.querySelector(".content").append(details);
}

function remark(finding) {
  const label = [isError(finding) && say("error"), finding.field].filter(Boolean).join(" · ");
  const rule = element("span", "quiet", finding.rule);
  return element("p", isError(finding) ? "remark error" : "remark", element("b", "", label), ` ${finding.message} `, rule);
}
