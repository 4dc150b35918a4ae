import assert from "node:assert/strict";
import { createClient } from "../../../src/extras/client/index.ts";
import { compile } from "../../../src/index.ts";
import { PLANS } from "./fixtures/declared-plans.ts";

const plans = Object.fromEntries(
  Object.entries(PLANS).map(([name, plan]) => [name, compile(...plan)]),
);

/** Calls fixtures/declared-routes.ts on a host that is running. */
export async function testDeclaredResponses(t, url) {
  const api = createClient(plans, { baseUrl: url });

  await t.test("only declared keys are sent, and come back as their types", async () => {
    const sent = await (await fetch(`${url}/declared/car?id=7`)).text();
    assert.equal(sent, '{"id":"7","built":"1970-01-01T00:00:00.000Z","owner_name":"Ada"}');
    assert.deepEqual((await api.car({ id: 7n })).body, {
      id: 7n,
      built: new Date(0),
      owner: "Ada",
    });
  });

  await t.test("no body, problems and refusals", async () => {
    const answers = [await api.car({ id: 8n })];
    for (const name of ["free", "taken", "a"]) answers.push(await api.rename({ name }));
    const found = answers.map(({ status, body }) => `${status} ${body?.title}`);
    assert.deepEqual(found, ["404 Not Found", "204 undefined", "409 Conflict", "400 Bad Request"]);
  });

  await t.test("a wrong value is the host's error", async () => {
    const { response } = await api.car({ id: 9n }).catch((error) => error);
    assert.equal(response.status, 500);
    assert.doesNotMatch(await response.text(), /secret/);
  });

  await t.test("exact numbers go there and back", async () => {
    const payment = { id: 9007199254740993n, amount: "0.10" };
    assert.deepEqual((await api.pay(payment)).body, payment);
    const body = '{"id":9007199254740993,"amount":0.10}';
    const init = { method: "POST", headers: { "content-type": "application/json" }, body };
    assert.equal(await (await fetch(`${url}/declared/pay`, init)).text(), body);
  });

  await t.test("a download is a File", async () => {
    const { body } = await api.report({ name: 'né "1"; 100%.csv' });
    assert.deepEqual(
      [body.name, body.type.split(";")[0], await body.text()],
      ['né "1"; 100%.csv', "text/csv", "a,é"],
    );
  });

  await t.test("items arrive as lines or events, and a failure or an abort throws", async () => {
    const ticks = async (...given) => Array.fromAsync((await api.ticks(...given)).body);
    for (const accept of ["*/*", "text/event-stream"]) {
      assert.deepEqual(await ticks({ count: 2 }, { headers: { accept } }), [
        { at: new Date(0) },
        { at: new Date(1000) },
      ]);
    }
    await assert.rejects(ticks({ count: 2, end: "wrong" }));
    const leaving = new AbortController();
    const { body } = await api.ticks({ count: 1e9 }, { signal: leaving.signal });
    await assert.rejects(
      Array.fromAsync(body, () => leaving.abort()),
      { name: "AbortError" },
    );
  });
}
