// The run time of a written client: all that the command's data may name. `npm run build` bundles
// this into one file, from which the command copies the declarations that an API uses.

export { stringifyData } from "../../../wire/json-text.ts";
export { bytesType, hexType } from "../../../words/types/bytes.ts";
export { isoTimeType } from "../../../words/types/calendar.ts";
export { dateType, timestampType } from "../../../words/types/dates.ts";
export { decimalType, parseExact } from "../../../words/types/decimal.ts";
export { durationType } from "../../../words/types/duration.ts";
export { parseUuid, urlType } from "../../../words/types/text.ts";
export { ANY_BODY_READER } from "../shared/any-body.ts";
export { formPairs } from "../shared/form-pairs.ts";
export { setCookies, setHeaders } from "../shared/headers.ts";
export {
  placeAsBasicAuth,
  placeAsBearer,
  placeInCookie,
  placeInHeader,
  placeInPath,
  placeInQuery,
  placeUnreadParam,
  textsOf,
} from "../shared/places.ts";
export { BYTES_READER } from "../shared/streams.ts";
export { pairsOf, setOnce } from "../shared/text-pairs.ts";
export { placeJson } from "../shared/wire-value.ts";
export { anyOfOptions, chooseOnce, lookalikeOptions, rankTrials } from "./any-of.ts";
export {
  encodeAsJson,
  encodeAsMultipart,
  encodeAsUrlencoded,
  encodedBody,
  encodeWithEveryFile,
  rawBodyAlone,
  rawOrEncodedBody,
} from "./bodies.ts";
export { branchesBy, branchesWithFallbacks, defaultKey, otherwiseKey } from "./branches.ts";
export { lightClient, plainPath, routerPath } from "./client.ts";
export {
  dictionaryOf,
  itemsGiven,
  itemsOfIterable,
  listOf,
  recordOf,
  setOf,
} from "./collections.ts";
export {
  sentAroundOthers,
  sentAsPaging,
  sentAsProbe,
  sentAsText,
  sentInBody,
  sentRaw,
} from "./inputs.ts";
export { FILE_BODY, itemsBodyOf, jsonBodyOf } from "./responses.ts";
export {
  asExactNumber,
  BOOLEAN,
  bigintWithin,
  checkedDay,
  DATE,
  FINITE_NUMBER,
  numberWithin,
  parsedString,
  SAFE_INTEGER,
  STRING,
  typeOfRow,
  UPLOAD,
  withMembers,
  withPrefix,
} from "./scalars.ts";
export { openShapeOf, shapeOf } from "./shapes.ts";
export * from "./stand-ins.ts";
export { checkCookieItems, checkHeaderItems, checkParamItems, checkText } from "./text-checks.ts";
export { UNTYPED } from "./untyped.ts";
