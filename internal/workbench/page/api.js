// Requests to the server, with the token of this run.

/** Takes the token out of the address, and keeps it for a reload of this tab. */
export function keepToken() {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  if (token) {
    sessionStorage.setItem("token", token);
    history.replaceState(null, "", "/");
  }
}

/** The server's refusal. A status of 0 means that it did not answer. */
export class Refusal extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @type {Map<string, AbortController>} */
const running = new Map();

/** Gives up the request on a channel; the server then stops working on it. @param {string} channel */
export function cancel(channel) {
  running.get(channel)?.abort();
}

/** Tells a request that was given up from one that failed. @param {unknown} error */
export function isStale(error) {
  return error instanceof DOMException && error.name === "AbortError";
}

/**
 * Calls the API. A request on a channel cancels the one before it, which then
 * rejects with an error that isStale knows.
 * @param {string} name
 * @param {{query?: Record<string, string>, body?: object, method?: string, channel?: string}} [options]
 * @returns {Promise<any>}
 */
export async function call(name, {query, body, method = body ? "POST" : "GET", channel} = {}) {
  const controller = new AbortController();
  if (channel) {
    cancel(channel);
    running.set(channel, controller);
  }
  let response, answer;
  try {
    response = await fetch(`/api/${name}?${new URLSearchParams(query)}`, {
      method,
      body: body instanceof File ? body : JSON.stringify(body),
      headers: {Authorization: `Bearer ${sessionStorage.getItem("token")}`},
      signal: controller.signal,
    });
    answer = await response.json();
  } catch {
    controller.signal.throwIfAborted();
    throw new Refusal(0, "The workbench does not answer. If plumbline serve has stopped, copy any unsaved text before you leave this page.");
  }
  controller.signal.throwIfAborted();
  if (!response.ok) throw new Refusal(response.status, answer.error);
  return answer;
}
