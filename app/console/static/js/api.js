// The public API. Paths are relative to the page, so the console also works under a proxy's prefix.

import { h } from "./dom.js";
import { update } from "./store.js";

const KEY_ITEM = "skymend.key";

/** A refusal, from its problem document. The status is 0 if the service did not answer. */
export class Problem extends Error {
  constructor(status, { type = "", detail, errors, violations, tables }) {
    super(detail ?? `The service answered with status ${status}.`);
    Object.assign(this, { status, code: type.split(":").at(-1), errors: errors ?? [], violations: violations ?? [] });
    this.tables = tables; // of a refused import
  }
}

// The key lasts as long as the tab: control-room machines are shared.
export const hasKey = () => sessionStorage.getItem(KEY_ITEM) !== null;
export const keepKey = (key) => sessionStorage.setItem(KEY_ITEM, key);
export const forgetKey = () => sessionStorage.removeItem(KEY_ITEM);

/** A tag for templates whose values are each one segment of a path. */
export const path = (parts, ...values) => String.raw(parts, ...values.map(encodeURIComponent));

async function send(method, route, { query = {}, body, headers = {}, signal } = {}) {
  const parameters = Object.entries(query).flatMap(([name, value]) => [value ?? []].flat().map((one) => [name, one]));
  const isJson = body !== undefined && !(body instanceof FormData || body instanceof Blob);
  const request = {
    method,
    signal,
    body: isJson ? JSON.stringify(body) : body,
    headers: {
      ...headers,
      ...(isJson && { "Content-Type": "application/json" }),
      ...(hasKey() && { Authorization: `Bearer ${sessionStorage.getItem(KEY_ITEM)}` }),
    },
  };
  const url = parameters.length ? `${route}?${new URLSearchParams(parameters)}` : route;
  const response = await fetch(url, request).catch((error) => unanswered(error, signal));
  if (response.ok) return response;
  const problem = new Problem(response.status, await response.json().catch(() => ({})));
  if (response.status === 401) {
    update({ screen: "key", failure: hasKey() ? problem : null, user: null });
    forgetKey();
  }
  throw problem;
}

function unanswered(error, signal) {
  if (signal?.aborted) throw error;
  throw new Problem(0, { detail: "The service did not answer. Check that it is running and that you are connected." });
}

async function json(method, route, options) {
  const response = await send(method, route, options);
  return response.status === 204 ? null : response.json().catch((error) => unanswered(error, options?.signal));
}

export const get = (route, query, signal) => json("GET", route, { query, signal });
export const post = (route, body, options) => json("POST", route, { body, ...options });
export const patch = (route, body) => json("PATCH", route, { body, headers: { "If-Match": "*" } });
export const remove = (route) => json("DELETE", route);

/** A plain link would not carry the key. */
export async function download(route, name) {
  save(await (await send("GET", route)).blob(), name);
}

/** A plan's ASM, which is empty if the plan changes only crew. */
export async function downloadAsm(route, name) {
  const text = await (await send("GET", route)).blob();
  if (!text.size) throw new RangeError("This changes no flight's times or aircraft, so it has no ASM.");
  save(text, name);
}

function save(blob, name) {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
