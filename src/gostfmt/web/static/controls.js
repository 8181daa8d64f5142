// Turns the controls of form.py into a query.

import { stored } from "./common.js";

const OPPOSITES = { with: "without", without: "with" };
const REMEMBERED = ["library", "city"];

/** Only what the user changed: the rest the server takes from the library's settings, as the controls did. */
export function changed(container) {
  return [...container.querySelectorAll("[name]")].flatMap((control) => {
    const { name, value } = control;
    if (control.type === "fieldset") return changedBoxes(name, [...control.elements]);
    if (control.type === "checkbox") return isToggled(control) ? [[name, String(control.checked)]] : [];
    const isSame = control.options ? control.selectedOptions[0].defaultSelected : value === control.defaultValue;
    return isSame ? [] : [[name, value.trim()]];
  });
}

const isToggled = (box) => box.checked !== box.defaultChecked;

function changedBoxes(name, boxes) {
  const toggled = boxes.filter(isToggled);
  if (name in OPPOSITES) return toggled.map((box) => [box.checked ? name : OPPOSITES[name], box.value]);
  const values = boxes.filter((box) => box.checked).map((box) => box.value);
  return toggled.length ? [[name, values.join(",")]] : [];
}

/** A library's name is typed once: the documents share it, and this browser keeps it for the next visit. */
export function rememberLibrary() {
  for (const name of REMEMBERED) {
    const fields = document.getElementsByName(name);
    for (const field of fields) {
      field.value ||= stored((storage) => storage.getItem(`gostfmt-${name}`)) ?? "";
      field.addEventListener("input", () => {
        for (const other of fields) if (other !== field) other.value = field.value;
        stored((storage) => storage.setItem(`gostfmt-${name}`, field.value));
      });
    }
  }
}
