/** What the host knows and a `Request` does not carry. The adapters fill it in. */
export interface BindContext {
  /** Decoded path parameters, for `param[…]`. */
  params?: Readonly<Record<string, string | readonly string[] | undefined>> | undefined;
  /** Values for `key[…]`: an object or a `Map`. */
  keys?: object | undefined;
  /** The request's locale, in place of the one in Accept-Language. */
  locale?: string | undefined;
  /** The IP address of the peer. */
  remoteAddr?: string | undefined;
  /** The HTTP version, such as `HTTP/1.1`. */
  protocol?: string | undefined;
}

/** What a custom binder or a custom source is given. */
export interface RequestContext extends BindContext {
  request: Request;
  url: URL;
  params: NonNullable<BindContext["params"]>;
}

/** What a callback gives when it has nothing to say. */
// biome-ignore lint/suspicious/noConfusingVoidType: TypeScript 5 types a function without a `return` as `void`.
export type Nothing = undefined | void;
