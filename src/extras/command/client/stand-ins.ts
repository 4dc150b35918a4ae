// Which parts of the run time an API can have in a smaller form.

import type { AnyOf, Field, Type } from "../../../model/field.ts";
import {
  anyFieldIn,
  childrenOf,
  hasFileInside,
  holdsKeys,
  optionsOf,
  shapesOf,
} from "../../../model/walk.ts";
import type { PagingRules } from "../../../words/sources/paging.ts";
import type * as runTime from "../../client/light/index.ts";
import type { SentField } from "../../client/request/sent-fields.ts";
import type { RunTimeName } from "./code.ts";
import type { ApiUsage } from "./usage.ts";

/** A stand-in must have the type of the function whose place it takes. */
type StandIns = {
  [Name in RunTimeName]?: {
    [Other in RunTimeName]: (typeof runTime)[Other] extends (typeof runTime)[Name] ? Other : never;
  }[RunTimeName];
};

function hasRepeats(keys: readonly unknown[]): boolean {
  return new Set(keys).size < keys.length;
}

/** Whether two fields may write to one key, or one writes to a path. */
function sharesPlaces(sent: readonly SentField[]): boolean {
  const places = sent.flatMap(({ entry, use }) => {
    if (use.word === "paging")
      return (use.operand as PagingRules).keys.map((key) => ["query", key]);
    if (use.row.challenge) return [["header", "authorization"]];
    const uses = use.row.body ? entry.sources.filter(({ row }) => row.body) : [use];
    const place = use.row.body ? "body" : use.word;
    return [...new Set(uses.map(({ path }) => path[0]?.toLowerCase()))].map((key) => [place, key]);
  });
  const isWholeAmongOthers = ([place, key]: (string | undefined)[]): boolean =>
    // Keys that differ in case are one header.
    key === undefined &&
    (place === "header" || places.filter(([other]) => other === place).length > 1);
  const hasJsonPath = ({ entry }: SentField): boolean =>
    entry.sources.some(
      ({ row, path }) =>
        row.formats?.includes("json") && (path.length > 1 || /^\d+$/.test(path[0] ?? "")),
    );
  return (
    hasRepeats(places.map(String)) || places.some(isWholeAmongOthers) || sent.some(hasJsonPath)
  );
}

function membersSharePlaces(type: Type): boolean {
  if (type.form !== "shape") return false;
  const { members } = type;
  return (
    members.some(({ isPath, path }) => isPath && path.length > 1) ||
    hasRepeats(members.map(({ path }) => path[0]?.toLowerCase()))
  );
}

function isSimpleText({ type, asJson, separator, schema }: Field, mayBeList = true): boolean {
  if (asJson || schema || separator !== undefined) return false;
  if (type.form === "scalar") return type.row.kind !== "open";
  if (type.form === "anyOf") return childrenOf(type).every((option) => isSimpleText(option, false));
  return mayBeList && type.form === "list" && isSimpleText(type.item, false);
}

const hasUnionInside = anyFieldIn(({ type }) => type.form === "anyOf");

function ranksOptions(union: AnyOf): boolean {
  const holdsObjects = ({ type: inner }: Field): boolean =>
    holdsKeys(inner) || (inner.form === "list" && shapesOf(inner.item.type).length > 0);
  return optionsOf(union).filter(holdsObjects).length > 1;
}

/** `sent` has the fields of each operation. */
export function standInsFor(
  sent: readonly (readonly SentField[])[],
  { roots, byType }: ApiUsage,
  used: ReadonlySet<RunTimeName>,
): StandIns {
  const types = [...byType.keys()];
  const inRequests = types.filter((type) =>
    [...(byType.get(type) ?? [])].some((usage) => usage !== "response" && usage !== "choosing"),
  );
  const unions = types.filter((type) => type.form === "anyOf");
  const inText = roots.filter(({ usage }) => usage === "text" || usage === "flat");
  const needsAllChecks = ({ use }: SentField): boolean =>
    !use.row.body
      ? hasFileInside(use.field) ||
        (use.name === undefined && use.row.named !== false && use.word !== "paging")
      : use.name === undefined && use.word === "form";
  const hasSimpleText =
    inText.every(({ field }) => isSimpleText(field)) && !sent.flat().some(needsAllChecks);
  const sendsHeaders = sent.flat().some(({ use }) => use.word === "header" || use.row.challenge);
  return {
    ...(!used.has("asExactNumber") && { stringifyData: "stringifyPlainData" }),
    ...(!sent.some(sharesPlaces) &&
      !inRequests.some(membersSharePlaces) && {
        placeJson: "placeLoneJson",
        setOnce: "setLoneKey",
        formPairs: "loneFormPairs",
      }),
    ...(hasSimpleText && {
      pairsOf: "simplePairsOf",
      textsOf: "simpleTextsOf",
      checkText: "checkSimpleText",
    }),
    ...(!unions.some(ranksOptions) && { rankTrials: "unrankedTrials" }),
    ...(!unions.some((union) => optionsOf(union).some(hasUnionInside)) && {
      chooseOnce: "chooseAfresh",
    }),
    ...(!unions.length && { itemsGiven: "itemsOfIterable" }),
    ...(!sendsHeaders && { setHeaders: "setNoHeaders" }),
  };
}
