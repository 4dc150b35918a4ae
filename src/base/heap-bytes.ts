// About how many bytes V8 takes for each thing, on a 64-bit machine.

/** The smallest object, which has four slots. */
export const OBJECT = 56;
/** A larger object, before its slots. */
export const OBJECT_HEADER = 32;
/** An array with no items. */
export const ARRAY = 56;
/** A member of an object, or an item of an array. */
export const SLOT = 8;
/** An object or an array from `JSON.parse`, with its slot. */
export const PARSED_CONTAINER = 64;
/** An object with a hash table of its own, a `Map`, a `Set` or a generator. */
export const HASH_TABLE = 250;
/** The smallest table in which an object keeps its keys that are numbers. */
export const INDEX_TABLE = 144;
/** One key of a hash table. */
export const HASH_ENTRY = 56;
/** What a key adds to a parsed object whose order of keys is new: a hidden class. */
export const HIDDEN_CLASS = 120;
/** The text by which `unique` and `set` tell one object from the others. */
export const IDENTITY = 120;
export const BIGINT = 24;
/** A string, before its characters. */
export const STRING = 24;
export const DATE = 100;
export const URL = 250;
/** A small `Uint8Array`, which is two objects and a store of its own. */
export const BYTE_ARRAY = 250;
/** A guess at an object from a user's converter. */
export const CUSTOM_VALUE = 100;
/** A guess at what a user's decoder makes of one byte of a body. */
export const DECODED_BYTE = 8;
/** An issue of a schema library, which makes them all, whatever `limits.issues` is. */
export const SCHEMA_ISSUE = 600;
