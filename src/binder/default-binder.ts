// The package's top-level functions. Each imports only the code that it needs, so that a bundler can
// drop handlers and printers from a program that only binds.

import { bindData, convertValue, safeBindData, validateData } from "./bind-value.ts";
import { hasConversion } from "./can-convert.ts";
import { defaultConfig } from "./config.ts";
import { binderOf } from "./create-binder.ts";
import { createDerived } from "./derive/create-derived.ts";
import { bindProgram, compilePlan, safeBindProgram } from "./plan.ts";
import { programOf } from "./program.ts";
import type { Binder } from "./types.ts";

/**
 * Gives the values of a request, or throws a `BindError`.
 *
 * @example
 * const { page } = await bind(request, { page: "query[page] int default[1]" });
 */
export const bind: Binder["bind"] = async (request, descriptor, context) =>
  bindProgram(programOf(descriptor as object, defaultConfig()), request, context) as never;

/**
 * Gives `{ ok: true, value }` or `{ ok: false, error }`. Only a programmer's mistake makes it
 * throw.
 *
 * @example
 * const result = await safeBind(request, { page: "query[page] int" });
 * if (!result.ok) return result.error.toResponse();
 */
export const safeBind: Binder["safeBind"] = async (request, descriptor, context) =>
  safeBindProgram(programOf(descriptor as object, defaultConfig()), request, context) as never;

/**
 * Compiles a descriptor to a plan, or throws a `DescriptorError` that names the field and the word.
 *
 * @example
 * const upload = compile({ photo: "file[photo]" }, { limits: { upload: 5_000_000 } });
 * const { photo } = await upload.bind(request);
 */
export const compile: Binder["compile"] = (descriptor, options) =>
  compilePlan(descriptor as object, defaultConfig(), options) as never;

/**
 * Makes a fetch handler that calls `fn` with bound values, and turns what it returns into a
 * response.
 *
 * @example
 * const route = handler({ id: "param[id] int" }, ({ id }) => ({ id }), { path: "/users/:id" });
 * const response = await route(new Request("http://localhost/users/7"));
 */
export const handler: Binder["handler"] = (descriptor, fn, options) =>
  binderOf(defaultConfig()).handler(descriptor, fn, options);

/**
 * Makes a field whose value a function gives, from fields of its own. The function refuses the
 * request by returning a `Response`, before the body is read.
 *
 * @example
 * const user = derive({ token: "bearer" }, ({ token }) => sessions.get(token) ?? problem(401));
 * const route = handler({ user }, ({ user }) => user.name);
 */
export const derive: Binder["derive"] = (descriptor, fn, options) =>
  createDerived(descriptor as object, fn as never, options as never, defaultConfig()) as never;

/**
 * Binds a plain object, `Map`, `URLSearchParams`, `Headers` or `FormData` at once, or throws a
 * `BindError`.
 *
 * @example
 * const { port } = bindValue(process.env, { port: "from[PORT] uint16 default[3000]" });
 */
export const bindValue: Binder["bindValue"] = (data, shape, options) =>
  bindData(data, shape, defaultConfig(), options) as never;

/**
 * As `bindValue`, but gives `{ ok: true, value }` or `{ ok: false, error }`.
 *
 * @example
 * const result = safeBindValue(formData, { email: "email" });
 * if (!result.ok) return { issues: result.error.issues };
 */
export const safeBindValue: Binder["safeBindValue"] = (data, shape, options) =>
  safeBindData(data, shape, defaultConfig(), options) as never;

/**
 * Lists the issues that `bindValue` would find.
 *
 * @example
 * validate({ age: 200 }, { age: "int max[150]" }); // [{ name: "age", code: "max", … }]
 */
export const validate: Binder["validate"] = (value, tagOrShape) =>
  validateData(value, tagOrShape, defaultConfig());

/**
 * Converts a value to a type, such as text to a number, or throws a `BindError`.
 *
 * @example
 * convert(["76", "38"], "int[]"); // [76, 38]
 */
export const convert: Binder["convert"] = (value, type) =>
  convertValue(value, type, defaultConfig()) as never;

/**
 * Whether a kind of input, or a value of one type, can be converted to a type.
 *
 * @example
 * canConvert("string", "int"); // true
 */
export const canConvert: Binder["canConvert"] = (from, to) =>
  hasConversion(from, to, defaultConfig());
