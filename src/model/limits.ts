/** How much input is taken. Past a limit, reading stops. */
export interface Limits {
  /**
   * Bytes of a body, after decompression, and of the text parts of a multipart body. Default: 4
   * MiB.
   */
  body: number;
  /**
   * Bytes of a multipart body, or of a body that is itself a file. Default: 100 MiB, or 32 MiB
   * where there is no disk.
   */
  upload: number;
  /** Files in a multipart body. Default: 1,000. */
  files: number;
  /** Keys in a query or a form. Default: 10,000. */
  keys: number;
  /** Levels of nesting. Default: 64. */
  depth: number;
  /** Issues reported. Default: 100. */
  issues: number;
}

/** Which value a scalar takes when it is sent more than once. */
export type Repeated = "first" | "last" | "reject";

/** Finds the client behind the proxies that a binder trusts. */
export type ClientIpFinder = (headers: Headers, peer: string | undefined) => string | undefined;

/** The options that affect reading, with the defaults filled in. */
export interface Settings {
  readonly limits: Limits;
  /** `limits.upload` where the host has a disk. */
  readonly uploadToDisk: number;
  readonly repeated: Repeated;
  /** Unset where no proxy is trusted. */
  readonly findClientIp?: ClientIpFinder | undefined;
}
