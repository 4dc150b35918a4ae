import assert from "node:assert/strict";

const ROWS = "rows[0].sku=&rows[0].qty=&rows[1].sku=%C3%A9&rows[1].qty";

/** For a host that serves fixtures/form-routes.ts. */
export async function testForms(t, url) {
  const send = async (body, headers) =>
    (await fetch(`${url}/order`, { method: "POST", body, headers })).json();
  const good = { pin: "1", rows: [{ sku: "é", qty: 2 }] };

  await t.test("a form is a field, in a body and in a query", async () => {
    // The fixtures' body parsers read a body of this type first.
    const headers = { "content-type": "application/x-www-form-urlencoded; charset=utf-8" };
    assert.deepEqual(await send(`pin=1&${ROWS}=2`, headers), good);
    assert.deepEqual(await (await fetch(`${url}/order?pin=1&${ROWS}=2`)).json(), good);

    // The blank row that the page had stays, beside the added one.
    const { pin, rows } = (await send(`pin=1&${ROWS}=x&add=rows`, headers)).fields;
    assert.deepEqual(
      [pin.value, rows.items.map(({ fields }) => fields.qty.value)],
      ["", ["", "x", ""]],
    );

    const body = new FormData();
    for (const [name, text] of new URLSearchParams(`pin=1&${ROWS}=2`)) body.append(name, text);
    const content = "a".repeat(2_000_000);
    body.append("photo", new File([content], "a.png"));
    assert.deepEqual(await send(body), { ...good, photo: content });
  });
}
