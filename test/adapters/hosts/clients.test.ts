import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { needs } from "../../servers.ts";
import { scratchFolder } from "../../types/check.ts";
import { HOSTS } from "./hosts.ts";

const VALUES = { name: "Zoë", at: "2026-03-01T09:30:00.000Z", ok: true, ids: [1, 2] };
const JSON_TEXT = JSON.stringify(VALUES);

const PYTHON = `
import datetime, gzip, json, sys
import urllib.error, urllib.parse, urllib.request
values = {"name": "Zo\\xeb", "at": datetime.datetime(2026, 3, 1, 9, 30), "ok": True, "ids": [1, 2]}
opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
def send(body, headers={}):
    try: print(opener.open(urllib.request.Request(sys.argv[1], body, headers)).read().decode())
    except urllib.error.HTTPError as error: print(error.read().decode())
text = json.dumps(values, default=str)
send(urllib.parse.urlencode(values, doseq=True).encode())
send(text.encode("utf-16"), {"Content-Type": "application/json"})
send(gzip.compress(text.encode()), {"Content-Type": "application/json", "Content-Encoding": "gzip"})
send(text.encode())
`;

test("bodies from real clients", async (t) => {
  const cwd = scratchFolder(t, { "né.txt": "content", "body.json": `\ufeff${JSON_TEXT}\r\n` });
  const url = `${(await HOSTS[0].start(t, cwd)).url}/client`;
  const run = (command, ...args) =>
    execFileSync(command, args, { cwd, env: { ...process.env, PYTHONUTF8: "1" } });

  await t.test("curl", needs("curl"), () => {
    const curl = (...args) => JSON.parse(run("curl", "-s", "--noproxy", "*", url, ...args));
    const pairs = (flag) =>
      ["name=Zoë", "at=2026-03-01T10:30+01:00", "ok=on", "ids=1", "ids=2"].flatMap((pair) => [
        flag,
        pair,
      ]);
    const asJson = ["-H", "Content-Type: Application/JSON"];
    for (const args of [
      pairs("-d"),
      pairs("--data-urlencode"),
      pairs("-F"),
      [...asJson, "--data-binary", "@body.json"],
      [
        ...asJson,
        "-H",
        "Transfer-Encoding: chunked",
        "-H",
        "Expect: 100-continue",
        "-d",
        JSON_TEXT,
      ],
    ]) {
      assert.deepEqual(curl(...args), VALUES, args.join(" "));
    }
    assert.deepEqual(curl(...pairs("-F"), "-F", "file=@né.txt").file, ["né.txt", "content"]);
    assert.match(curl("-F", "name=@né.txt").detail, /name must be a string, not a file/);
    assert.match(curl("-d", JSON_TEXT).detail, /as its Content-Type says/);
  });

  await t.test("Python", needs("python3"), () => {
    const answers = String(run("python3", "-c", PYTHON, url))
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    assert.match(answers.pop().detail, /as its Content-Type says/);
    assert.deepEqual(answers, [VALUES, VALUES, VALUES]);
  });
});
