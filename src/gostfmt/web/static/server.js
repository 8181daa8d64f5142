// Talks to the routes of page.py, which describes what is sent and what comes back.

import { language, say } from "./common.js";

const NEW_LINE = 10;

/** Calls `hear` with each piece of news. Resolves to the last one, with the bytes that follow it as `content`. */
export async function ask(route, { files, query, places, ticked = null }, hear, signal) {
  const envelope = { files: files.map(({ name, size }) => ({ name, size })), query, places, ticked };
  const body = new Blob([JSON.stringify(envelope), "\n", ...files]);
  const response = await reaching(fetch(`page/${route}?lang=${language}`, { method: "POST", body, signal }));
  if (!response.ok) {
    const refusal = await response.json().catch(() => ({ error: `${response.status} ${response.statusText}` }));
    throw new Error(refusal.error);
  }
  const reader = response.body.getReader();
  const decoder = new TextDecoder();
  let line = "";
  for (let chunk; (chunk = await next(reader)); ) {
    for (let end; (end = chunk.indexOf(NEW_LINE)) >= 0; line = "") {
      signal.throwIfAborted();
      const news = JSON.parse(line + decoder.decode(chunk.subarray(0, end)));
      chunk = chunk.subarray(end + 1);
      if (news.error) throw new Error(news.error);
      if (news.end) return { ...news.end, content: new Blob([chunk, ...(await rest(reader))], { type: news.end.type }) };
      hear(news);
    }
    line += decoder.decode(chunk, { stream: true });
  }
  throw new Error(say("no_server"));
}

const next = async (reader) => (await reaching(reader.read())).value;

async function rest(reader) {
  const chunks = [];
  for (let chunk; (chunk = await next(reader)); ) chunks.push(chunk);
  return chunks;
}

/** A browser's own word for a lost connection is English, and says nothing of the cure. */
function reaching(promise) {
  return promise.catch(() => {
    throw new Error(say("no_server"));
  });
}
