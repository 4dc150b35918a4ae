import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";

const outputOf = (script, env) =>
  execFileSync(process.execPath, ["--input-type=module", "-e", script], {
    env,
    cwd: import.meta.dirname,
    encoding: "utf8",
  });

test("results do not depend on the machine's locale or zone", () => {
  const script = `import { createBinder } from "tagbind"; import { formats } from "tagbind/format";
    const { print, scan } = createBinder(formats);
    console.log(JSON.stringify([scan("1,234", "number format[decimal]"), scan("1,234", "number locale[auto]", { locale: "zz" }),
      scan("2026-03-01 09:00", "date"), scan("2026-10-25 02:30", "date tz[Europe/Berlin]"), print(new Date(0), "date format[d MMMM yyyy HH]")]));`;
  const env = { TZ: "Europe/Berlin", LANG: "de_DE.UTF-8", LC_ALL: "de_DE.UTF-8" };
  assert.deepEqual(JSON.parse(outputOf(script, env)), [
    1234,
    1234,
    "2026-03-01T09:00:00.000Z",
    "2026-10-25T00:30:00.000Z",
    "1 January 1970 00",
  ]);
});

test("a zone reads the same when it is the machine's own", () => {
  const script = `import { createBinder } from "tagbind"; import { formats } from "tagbind/format";
    console.log(createBinder(formats).print(new Date("1971-06-01T12:00Z"), "date format[yyyy-MM-dd HH:mm:ss] tz[Africa/Monrovia]"));`;
  assert.equal(outputOf(script, { TZ: "Africa/Monrovia" }).trim(), "1971-06-01 11:15:30");
});
