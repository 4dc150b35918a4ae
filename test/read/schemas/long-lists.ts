// Run with a capped heap. It prints the status of each case.
import { bindOne, formBody } from "../../support.ts";
import { VENDORS } from "./vendors.ts";

const isLong = process.env.npm_lifecycle_event === "fuzz";

for (const { array, number, string, union, literals } of isLong
  ? Object.values(VENDORS)
  : [VENDORS.valibot]) {
  for (const [item, text] of [
    [number(), "1,"],
    [number(), "x,"],
    [union([literals(["-"]), number()]), "1.5,"],
    [string(), "ab,"],
  ]) {
    const body = `a=${text.repeat(4_000_000 / text.length)}1`;
    const result = await bindOne(["form[a] split[,]", array(item)], formBody(body));
    console.log(result.ok ? 200 : result.error.status);
  }
}
