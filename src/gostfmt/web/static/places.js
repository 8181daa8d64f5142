// Short places of publication that only this library knows, such as «М4.». Its user spells each out once.

import { $, element, fromTemplate, stored } from "./common.js";

const KEY = "gostfmt-places";

const fields = () => [...$("places").querySelectorAll("input")];

/** Those that are spelled out, as the [places] of gostfmt.toml would hold them. */
export const places = () => Object.fromEntries(fields().map((field) => [field.name, field.value.trim()]).filter(([, full]) => full));

export function askAbout(shorts) {
  for (const short of shorts) {
    if (!fields().some(({ name }) => name === short)) addField(short, "").open = true;
  }
}

/** What was spelled out stays, for the next export of the same catalogue. */
export function forgetUnanswered() {
  for (const field of fields()) if (!field.value.trim()) field.parentElement.remove();
  $("places").hidden = !fields().length;
  $("places").open = false;
}

function addField(short, full) {
  const field = fromTemplate("place");
  field.prepend(element("b", "", short));
  Object.assign(field.querySelector("input"), { name: short, value: full });
  $("places").lastElementChild.append(field);
  $("places").hidden = false;
  return $("places");
}

for (const pair of stored((storage) => Object.entries(JSON.parse(storage.getItem(KEY)))) ?? []) addField(...pair);
$("places").addEventListener("change", () => stored((storage) => storage.setItem(KEY, JSON.stringify(places()))));
