// Copies descriptions as both HTML and plain text, so that Word keeps the bold heading.

import { counted, say, toast } from "./common.js";

const COINS = /<span class="Z3988"[^>]*><\/span>/;

export function copy(records) {
  const described = records.filter((record) => record.text);
  const html = described.map((record) => `<p>${record.html.replace(COINS, "")}</p>`).join("\n");
  let isCopied = false;
  const fill = (event) => {
    event.clipboardData.setData("text/html", html);
    event.clipboardData.setData("text/plain", described.map((record) => record.text).join("\n"));
    event.preventDefault();
    isCopied = true;
  };
  // navigator.clipboard is missing on plain HTTP, which is how a library's own network reaches the server.
  document.addEventListener("copy", fill);
  document.execCommand("copy");
  document.removeEventListener("copy", fill);
  toast(isCopied ? say("copied", { records: counted("records", described.length) }) : say("not_copied"));
}
