// 20 kB of rows for a response, and their shape.

export const ROW = {
  id: "int",
  name: "string",
  email: "string",
  role: "enum[admin,member]",
  active: "bool",
  score: "number",
  tags: "string[]",
  address: { city: "string", zip: "string" },
};

export function rowsOf(hasDates: boolean): object[] {
  const rows: object[] = [];
  for (let n = 0; JSON.stringify(rows).length < 20_000; n++) {
    rows.push({
      id: n,
      name: `Person number ${n}`,
      email: `person${n}@example.com`,
      role: n % 9 ? "member" : "admin",
      active: n % 2 === 0,
      score: n + 0.25,
      tags: ["first", "second"],
      address: { city: "Some town", zip: `${10_000 + n}` },
      ...(hasDates && { joined: new Date(1.7e12 + n * 1e8) }),
    });
  }
  // As a driver gives them: with flat strings.
  return structuredClone(rows);
}
