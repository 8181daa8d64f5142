// What the server put into the page for its scripts, and small helpers.

export const $ = (id) => document.getElementById(id);
export const data = JSON.parse($("data").textContent);
export const language = document.documentElement.lang;

const rules = new Intl.PluralRules(language);
const numbers = new Intl.NumberFormat(language, { useGrouping: "min2" });

function fill(text, values) {
  return text.replace(/\{(\w+)\}/g, (_, key) => (typeof values[key] === "number" ? numbers.format(values[key]) : values[key]));
}

export const say = (key, values = {}) => fill(data.words[key], values);
export const counted = (key, count) => fill(data.plurals[rules.select(count)][key], { count });

/** Strings among the children become text, never markup. */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export const fromTemplate = (id) => $(id).content.firstElementChild.cloneNode(true);

export function stored(use) {
  try {
    return use(localStorage);
  } catch {
    return null; // storage is switched off, or holds nothing
  }
}

let toastTimer;
export function toast(text) {
  $("toast").textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => ($("toast").textContent = ""), 2500);
}

/** The server words a cause as the end of a line on a terminal. One that starts with a file's name stays as it is. */
export function sentence(cause) {
  return cause.replace(/^\p{Ll}(?![^:]*\.\w+[:,])/u, (letter) => letter.toUpperCase()).replace(/[^.?!]$/, "$&.");
}
