/**
 * Dates and numbers as people write them.
 *
 * @module
 */
import type { TypePlugin } from "../../binder/extend/config.ts";
import { formattedTypes } from "./rows.ts";

/** The type of {@link formats}. */
export interface Formats
  extends Pick<TypePlugin, "~types" | "dateFormats" | "locale" | "timeZone"> {}

/**
 * Binder options that add `format[…]`, `locale[…]` and `tz[…]` to dates and numbers.
 *
 * @example
 * const binder = createBinder(formats, { timeZone: "Europe/Berlin" });
 * binder.scan("1.234,5", "number format[decimal] locale[de-DE]"); // 1234.5
 */
export const formats: Formats = { "~types": formattedTypes };
