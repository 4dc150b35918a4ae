import type { lazyFile as onServers } from "./lazy-file.ts";

/** What `#lazy-file` is in browsers and Workers, where a `File` always copies its content. */
export const lazyFile: typeof onServers = () => undefined;
