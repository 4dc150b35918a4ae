// The objects of OpenAPI 3.1, as far as tagbind writes them.

import type { OperationDetails } from "../../binder/options.ts";
import type { Keywords } from "./json-schema/keywords.ts";

/** Schemas by media type. */
export type Content = Record<string, { schema: Keywords; encoding?: Record<string, object> }>;

/** An OpenAPI Parameter Object. */
export interface Parameter {
  name: string;
  in: string;
  required: boolean;
  /** Under `asJson`, `content` stands in its place. */
  schema: Keywords;
  content?: Content;
  description?: string;
  deprecated?: boolean;
  example?: unknown;
  allowEmptyValue?: boolean;
  style?: string;
  explode?: boolean;
}

/** An OpenAPI Request Body Object. */
export interface RequestBody {
  required: boolean;
  content: Content;
}

/** An OpenAPI Response Object. */
export interface ResponseObject {
  description?: string;
  headers?: Record<string, { description?: string; schema?: Keywords }>;
  content?: Record<string, { schema?: Keywords }>;
}

/** An OpenAPI 3.1 Operation Object. */
export interface Operation extends OperationDetails {
  parameters: Parameter[];
  requestBody?: RequestBody;
  security?: Record<string, string[]>[];
  responses: Record<string, ResponseObject>;
}
