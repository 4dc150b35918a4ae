// From a list of routes and middleware to the bindings that each request goes through.

import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { defaultConfig, type Program } from "../../binder/config.ts";
import { type Described, OPTIONS } from "../../binder/described.ts";
import { PROGRAM, programOf } from "../../binder/program.ts";
import type { OperationDetails } from "../../binder/types.ts";
import type { Bindable, Plan } from "../../descriptor/infer/descriptor.ts";
import { fieldEntriesOf, shapesOf } from "../../model/walk.ts";
import type { Bound } from "./operation.ts";
import { covers, type Segment, segmentsOf } from "./paths.ts";

/**
 * A plan that has a method and a path, a descriptor or a plan with its own details, or an item of a
 * Hono app's `routes`.
 */
export type Route =
  | Plan
  | (OperationDetails & { method: string; path: string; descriptor: Bindable })
  | (OperationDetails & { descriptor: Plan })
  | { method: string; path: string; handler: object };

interface Layer extends Partial<Bound> {
  readonly method: string;
  readonly path: string;
  readonly details: OperationDetails;
}

interface PlacedLayer extends Layer {
  readonly segments: readonly Segment[];
}

/** A route that answers requests. */
export interface Endpoint extends PlacedLayer {
  readonly bindings: readonly (PlacedLayer & Bound)[];
}

const METHODS = ["get", "put", "post", "delete", "options", "head", "patch", "trace"];

/** Hono wraps the handlers of a mounted app that has its own error handler. */
function unwrap(handler: object): Described {
  const inner = (handler as { __COMPOSED_HANDLER?: object }).__COMPOSED_HANDLER;
  return inner ? unwrap(inner) : handler;
}

function layerOf(route: Route, index: number): Layer {
  const listed = PROGRAM in route ? { handler: route } : route;
  const { method, path, descriptor, handler, ...details } = listed as Partial<Layer> &
    Record<string, object>;
  const { [PROGRAM]: own, [OPTIONS]: options } = unwrap(descriptor ?? handler ?? {});
  const program = descriptor ? programOf(descriptor, defaultConfig()) : own;
  const mustSay = (what: string): never =>
    throwDescriptorError(
      `routes[${index}] has no ${what}; give one to compile, or list { method, path, descriptor }`,
    );
  return {
    method: (method ?? program?.method ?? mustSay("method")).toLowerCase(),
    path: path ?? program?.path ?? mustSay("path"),
    ...(program && { program }),
    details: descriptor ? details : (options?.openapi ?? {}),
    hasOnError: Boolean(options?.onError),
  };
}

function parameterNames({ group }: Program): string[] {
  const uses = fieldEntriesOf(group).flatMap(({ sources }) =>
    sources.filter(({ word }) => word === "param"),
  );
  return uses.flatMap(
    ({ name, field }) =>
      name ?? shapesOf(field.type).flatMap(({ members }) => members.map(({ wire }) => wire)),
  );
}

/** A later binding's details win, but tags and responses add up. */
function detailsOf(bindings: readonly Layer[]): OperationDetails {
  const all = bindings.map(({ details }) => details);
  const tags = [...new Set(all.flatMap((details) => details.tags ?? []))];
  const responses = Object.assign({}, ...all.map((details) => details.responses));
  return { ...Object.assign({}, ...all), ...(tags.length && { tags }), responses };
}

export function endpointsOf(routes: readonly Route[]): Endpoint[] {
  const listed = routes.map(layerOf);
  const layers = listed.map((layer): PlacedLayer => {
    const read = listed.flatMap(({ path, program }) =>
      program && path === layer.path ? parameterNames(program) : [],
    );
    return { ...layer, segments: segmentsOf(layer.path, new Set(read)) };
  });
  return layers.flatMap((layer, index) => {
    const { method, path, segments } = layer;
    const isSameRoute = (other: Layer): boolean => other.method === method && other.path === path;
    if (!METHODS.includes(method) || layers.findLastIndex(isSameRoute) !== index) return [];
    const leadsTo = (later: PlacedLayer): boolean =>
      later.method === method && covers(segments, later.segments);
    if (path.endsWith("*") && layers.slice(index + 1).some(leadsTo)) return [];

    const isMiddleware = (other: PlacedLayer): boolean =>
      (other.method === "all" || (other.method === method && other.path.endsWith("*"))) &&
      covers(other.segments, segments);
    const bindings = layers
      .slice(0, index + 1)
      .filter(
        (other): other is PlacedLayer & Bound =>
          !!other.program && (isSameRoute(other) || isMiddleware(other)),
      );
    return bindings.length ? { ...layer, bindings, details: detailsOf(bindings) } : [];
  });
}
