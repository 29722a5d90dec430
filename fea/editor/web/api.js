// Questions to the server. The addresses are relative, and so carry the token.

import { t, words } from "./page.js";

// What the user is told, as against a fault in this code.
export class Refusal extends Error {}

export async function ask(name, question) {
  const body = JSON.stringify({ language: words.language, ...question });
  const post = { method: "POST", headers: { "Content-Type": "application/json" }, body };
  let answer;
  try {
    answer = await (
      await (question ? fetch(`api/${name}`, post) : fetch(`api/${name}?language=${words.language}`))
    ).json();
  } catch {
    const message = t("The editor does not answer. Copy any text that is not saved, and start fea edit again.");
    throw Object.assign(new Refusal(message), { isGone: true });
  }
  if (answer.error) throw Object.assign(new Refusal(answer.error), { conflict: answer.conflict });
  return answer;
}

function bytes(text) {
  const letters = atob(text),
    array = new Uint8Array(letters.length);
  for (let at = 0; at < array.length; at++) array[at] = letters.charCodeAt(at);
  return array.buffer;
}

export const floats = (text) => new Float32Array(bytes(text));
export const integers = (text) => new Int32Array(bytes(text));
