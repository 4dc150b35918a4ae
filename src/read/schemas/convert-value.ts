import * as HEAP_BYTES from "../../base/heap-bytes.ts";
import { isObject } from "../../base/objects.ts";
import { overLimit, Refusal } from "../../base/refusal.ts";
import { formOf } from "../../wire/input/containers.ts";
import { COERCED_JSON_INPUT } from "../../wire/input/values.ts";
import { chooseOption, rememberingCost } from "./choose-option.ts";
import {
  type Conversion,
  type ConvertStep,
  MISFIT,
  POOR_FIT,
  type WhenMissing,
} from "./conversion.ts";
import { convertList } from "./convert-list.ts";
import { convertObject } from "./convert-object.ts";
import { convertScalar, passAsSent } from "./convert-scalar.ts";
import { type ExpectedInput, isKeyed, isList, takesAnything } from "./expected-input.ts";

function mayBeMissing(presence: WhenMissing): boolean {
  return presence === "optional" || presence === "defaulted";
}

function adaptXml(
  expected: ExpectedInput,
  raw: unknown,
  { input, model, scope }: Conversion,
): unknown {
  return input.xml ? input.xml.adapt(raw, model.fieldOf(expected), scope) : raw;
}

const convertUnion: ConvertStep = ({ options = [] }, raw, presence, conversion) => {
  const { input } = conversion;
  const isBlank = mayBeMissing(presence) && input.isMissing(raw);
  if (isBlank && !isObject(raw)) return undefined;
  // For `a=1&a.b=2`, any option would drop either the value or the keys.
  const fitting = formOf(raw) === "mixed" ? [] : options;
  const { option, cost } = chooseOption(fitting, raw, presence, convertSent, conversion);
  if (isBlank && cost >= MISFIT) return undefined;
  if (!option) {
    const isBlankToAll =
      fitting.length > 0 && (typeof raw === "string" || input.repeats(raw)?.length);
    return isBlankToAll || input.isMissing(raw)
      ? undefined
      : conversion.misfit(conversion.plain(raw));
  }
  // The library reports why each of the other options fails, too.
  if (cost >= MISFIT) conversion.charge(HEAP_BYTES.SCHEMA_ISSUE * (options.length - 1));
  if (!conversion.isTrial) return convertSent(option, raw, presence, conversion);
  conversion.cost += cost;
  return raw;
};

/** A part of a JSON type is converted only under `coerce`, like any JSON. */
function convertJson(
  expected: ExpectedInput,
  json: unknown,
  presence: WhenMissing,
  conversion: Conversion,
): unknown {
  if (json instanceof Refusal) return conversion.refuse(json);
  if (!conversion.field.coerces)
    return isObject(json) || json === null ? json : conversion.misfit(json);
  const { input } = conversion;
  conversion.input = COERCED_JSON_INPUT;
  const value = convertValue(expected, json, presence, conversion);
  conversion.input = input;
  return value;
}

const convertStructure: ConvertStep = rememberingCost((expected, raw, presence, conversion) => {
  const { input, scope, steps } = conversion;
  const { depth } = scope.settings.limits;
  if (steps.length > depth) return conversion.refuse(overLimit("depth", depth));
  const json = input.embedded(raw, conversion.model.fieldOf(expected), scope);
  if (json) return convertJson(expected, json.value, presence, conversion);
  return (isList(expected) ? convertList : convertObject)(expected, raw, presence, conversion);
});

function isNullPart(
  expected: ExpectedInput,
  raw: unknown,
  { input, scope, model }: Conversion,
): boolean {
  return input.embedded(raw, model.fieldOf(expected), scope)?.value === null;
}

function convertSent(
  expected: ExpectedInput,
  raw: unknown,
  presence: WhenMissing,
  conversion: Conversion,
): unknown {
  conversion.work++;
  if (raw instanceof Refusal) return conversion.refuse(raw);
  if (expected.nullable && isNullPart(expected, raw, conversion)) return null;
  if (expected.options) return convertUnion(expected, raw, presence, conversion);
  if (!expected.kind) return passAsSent(expected, raw, presence, conversion);
  // A form sends an optional section that nobody filled in as blank inputs.
  const mayBeBlank = isKeyed(expected) && mayBeMissing(presence);
  if (mayBeBlank && (raw === "" || conversion.input.isMissing(raw))) return undefined;
  if (conversion.input.xml && isKeyed(expected) && typeof raw === "string" && raw) {
    // As an option of a union, an object takes an element's text only if no scalar does.
    conversion.cost += 2 * POOR_FIT;
    return convertStructure(expected, adaptXml(expected, raw, conversion), presence, conversion);
  }
  const isStructure = isKeyed(expected) || isList(expected);
  return (isStructure ? convertStructure : convertScalar)(expected, raw, presence, conversion);
}

/**
 * What a form means by sending nothing: an unticked box, an empty list, or a section with only
 * those.
 */
function convertStandIn(expected: ExpectedInput, raw: unknown, conversion: Conversion): unknown {
  const { options, literals } = expected;
  const kindOfAll =
    options?.length && options.every(isKeyed) ? (options[0] as ExpectedInput) : expected;
  const standIn = conversion.input.standIn(conversion.model.fieldOf(kindOfAll).type, raw);
  if (standIn === undefined || literals?.includes(false) === false)
    return conversion.misfit(undefined);
  if (expected.kind === "bool") return false;
  return conversion.unlessLooping(expected, null, () => {
    const fits =
      !options || chooseOption(options, standIn, "implied", convertSent, conversion).cost < MISFIT;
    return fits
      ? convertSent(expected, standIn, "implied", conversion)
      : conversion.misfit(undefined);
  });
}

/**
 * Converts one value. If it is missing, the schema's `optional` or default applies, and failing
 * that what a form implies.
 */
export function convertValue(
  expected: ExpectedInput,
  sent: unknown,
  place: WhenMissing,
  conversion: Conversion,
): unknown {
  const raw = adaptXml(expected, sent, conversion);
  const presence = mayBeMissing(place) ? place : (expected.presence ?? place);
  if (raw === null)
    return expected.nullable || takesAnything(expected) ? raw : conversion.misfit(raw);
  const isAbsent = raw === undefined;
  const value = isAbsent ? raw : convertSent(expected, raw, presence, conversion);
  if (value !== undefined) return value;

  // An item that has keys where a scalar belongs is wrong, not missing.
  if (place === "item" && isObject(raw) && !conversion.input.isMissing(raw)) {
    return conversion.misfit(conversion.plain(raw));
  }
  if (expected.nullable && !(isAbsent && mayBeMissing(presence))) return null;
  if (mayBeMissing(presence) || takesAnything(expected)) return undefined;
  if (presence === "implied") return convertStandIn(expected, raw, conversion);
  return conversion.misfit(presence === "item" ? conversion.plain(raw) : undefined);
}
