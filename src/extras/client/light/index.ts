// The run time of a written client: all that the command's data may name. `npm run build` bundles
// this into one file, from which the command copies the declarations that an API uses.

export { bytesType, hexType } from "../../../words/types/bytes.ts";
export { isoDateType, isoTimeType } from "../../../words/types/calendar.ts";
export { dateType, timestampType } from "../../../words/types/dates.ts";
export { decimalType } from "../../../words/types/decimal.ts";
export { durationType } from "../../../words/types/duration.ts";
export { urlType, uuidType } from "../../../words/types/text.ts";
export { ANY_BODY_READER } from "../shared/any-body.ts";
export { setCookies } from "../shared/headers.ts";
export {
  placeAsBasicAuth,
  placeAsBearer,
  placeInCookie,
  placeInHeader,
  placeInPath,
  placeInQuery,
  placeUnreadParam,
} from "../shared/places.ts";
export { BYTES_READER } from "../shared/streams.ts";
export { anyOfOptions, lookalikeOptions } from "./any-of.ts";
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
export { dictionaryOf, listOf, setOf } from "./collections.ts";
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
  DATE,
  numberWithin,
  STRING,
  typeOfRow,
  UPLOAD,
  withMembers,
  withPrefix,
} from "./scalars.ts";
export { openShapeOf, shapeOf } from "./shapes.ts";
export { checkCookieItems, checkHeaderItems, checkParamItems } from "./text-checks.ts";
export { UNTYPED } from "./untyped.ts";
