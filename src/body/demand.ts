import { type Field, holdsFiles, type Type } from "../model/field.ts";
import { isIndex, splitPath } from "../wire/key-syntax.ts";

/** What the fields of a plan want from one part of a multipart body, known before its content arrives. */
export interface Demand {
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

const UPPER_BOUNDS = ["max", "lte", "lt", "len", "equal", "range"];

function maxBytesOf({ checks }: Field): number {
  const bounds = checks.filter(({ word, onUpload }) => onUpload && UPPER_BOUNDS.includes(word));
  return Math.min(...bounds.map(({ operands }) => Number(operands?.at(-1))));
}

/** The segments after a wire name, if they start with it. */
function after(segments: readonly string[], name: string, path: readonly string[]): readonly string[] | undefined {
  if (segments[0] === name) return segments.slice(1);
  return path.every((segment, index) => segment === segments[index]) ? segments.slice(path.length) : undefined;
}

function addDemand(demand: Demand, field: Field, type: Type, segments: readonly string[]): void {
  if (type.form === "scalar") {
    const { kind } = type.row;
    demand.text = true;
    demand.json ||= kind === "open";
    if (kind !== "file" && kind !== "open") return;
    demand.file = true;
    if (type.word !== "FileHeader") demand.maxBytes = Math.max(demand.maxBytes, maxBytesOf(field));
    demand.inMemory ||= type.word === "string" || type.word === "bytes";
    demand.onDisk ||= type.word === "tempFile";
    return;
  }
  if (!segments.length) {
    demand.text = true;
    demand.json ||= !holdsFiles(type);
  }
  if (type.form === "shape") {
    for (const member of type.members) {
      const rest = after(segments, member.wire, member.path);
      if (rest) addDemand(demand, member.field, member.field.type, rest);
    }
  } else {
    const hasItemKey = type.form === "dictionary" || isIndex(segments[0] ?? "-");
    addDemand(demand, field, type.item, hasItemKey ? segments.slice(1) : segments);
  }
}

export function demandFor(partName: string, fields: readonly Field[]): Demand {
  const demand: Demand = { text: false, json: false, file: false, maxBytes: -1, inMemory: false, onDisk: false };
  const segments = splitPath(partName);
  for (const field of fields) {
    for (const { source, name } of field.tag.sources) {
      if (!source.formats?.includes("multipart")) continue;
      const rest = name === undefined ? segments : after(segments, name, splitPath(name));
      if (rest) addDemand(demand, field, field.type, rest);
    }
  }
  return demand;
}
