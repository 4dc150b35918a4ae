import { derive, problem } from "../../../src/index.ts";
import { request } from "../../support.ts";

export const echo = (input) => input;
export const bearer = (token) => ({ authorization: `Bearer ${token}` });
export const signed = (token, sent = {}) =>
  request({ ...sent, headers: { ...bearer(token), ...sent.headers } });

/** Guards that take any token but "bad", and the tokens that they were asked about. */
export function guards() {
  const calls = [];
  const user = derive({ token: "bearer" }, async ({ token }) => {
    calls.push(token);
    return token === "bad" ? problem(401) : { name: token };
  });
  const admin = derive({ user }, ({ user }) => (user.name === "root" ? user : problem(403)), {
    returns: { 403: "problem" },
  });
  return { user, admin, calls };
}

/** A JSON request, whose `wasRead` tells whether anything has asked for its body. */
export function watched(headers = {}, text = '{"a":1}', url = "") {
  const pull = (controller) => {
    sent.wasRead = true;
    controller.enqueue(new TextEncoder().encode(text));
    controller.close();
  };
  const body = new ReadableStream({ pull }, { highWaterMark: 0 });
  const sent = request({ url, body, headers: { "content-type": "application/json", ...headers } });
  sent.wasRead = false;
  return sent;
}

export const codesOf = ({ issues }) => issues.map(({ code, path }) => `${code} ${path.join(".")}`);
