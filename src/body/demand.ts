import { takesJsonPart } from "../input/embedded.ts";
import { readersOfKey } from "../input/key-readers.ts";
import type { SourceUse } from "../model/entry.ts";
import type { Scalar } from "../model/field.ts";
import { ceilingOf } from "../model/walk.ts";
import { splitPath } from "../wire/key-syntax.ts";

/** What the fields of a plan want from one part of a multipart body, known before its content arrives. */
export interface PartDemand {
  /** Its content, if it is no file. */
  text: boolean;
  /** Its content in memory, if it has a JSON type. */
  json: boolean;
  /** Some field takes it as a file. */
  file: boolean;
  /** How much of a file is worth holding: past this, every field that reads its content refuses it. */
  maxBytes: number;
  inMemory: boolean;
  onDisk: boolean;
}

function addScalar(demand: PartDemand, { row, rules }: Scalar): void {
  const { kind, storage } = row;
  demand.text = true;
  demand.json ||= kind === "open";
  if (kind !== "file" && kind !== "open") return;
  demand.file = true;
  const ceiling = kind === "file" ? ceilingOf(rules) : Number.POSITIVE_INFINITY;
  if (storage !== "none") demand.maxBytes = Math.max(demand.maxBytes, ceiling);
  demand.inMemory ||= storage === "memory";
  demand.onDisk ||= storage === "disk";
}

export function demandFor(partName: string, uses: readonly SourceUse[]): PartDemand {
  const demand: PartDemand = { text: false, json: false, file: false, maxBytes: -1, inMemory: false, onDisk: false };
  const segments = splitPath(partName);
  for (const { field, rest } of readersOfKey(segments, uses)) {
    const { type, asJson } = field;
    if (type.form === "scalar") addScalar(demand, type);
    else if (!rest) demand.text = true;
    demand.json ||= asJson || (!rest && takesJsonPart(type, false));
    const next = segments[segments.length - rest];
    if (
      rest &&
      type.form === "shape" &&
      type.undeclared === "kept" &&
      !type.members.some(({ path }) => path[0] === next)
    ) {
      Object.assign(demand, { text: true, json: true, file: true, maxBytes: Number.POSITIVE_INFINITY });
    }
  }
  return demand;
}
