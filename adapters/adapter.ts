/**
 * What an adapter for a server or a framework is made from. The package's own adapters use nothing
 * else.
 *
 * @module
 */

export * from "../src/extras/adapter/index.ts";
export { fileOnDisk, type TempReader } from "./files/file-on-disk.ts";
