/**
 * The built-in words that users cannot redefine, except a type by another type. This list never
 * grows: a user's word replaces any other built-in word of the same name.
 */
const RESERVED = `
  query param header cookie key form json body file fileHeader rawBody multipart basicAuth bearer req
  paging pageSize pageOrderBy maxPageSize sortable
  string int int8 int16 int32 int64 uint uint8 byte uint16 uint32 uint64 number float64 float32 bool truthy
  date unix unixMs duration uuid url bytes bytes16 unknown File FileHeader stream tempFile set record map
  trim ltrim rtrim lower upper title ucfirst camel snake slug digits letters nfc
  alpha alphadash alphanum ascii lowercase uppercase email ulid ip ipv4 ipv6 pattern scheme
  min gte max lte gt lt len range equal enum multipleOf lat lon accept
  minItems maxItems unique eqField gtField gteField requiredWith
  optional required nullable coerce closed default from split message doc format locale tz`;

const RESERVED_WORDS = new Set(RESERVED.split(/\s+/));

export function isReserved(word: string): boolean {
  return RESERVED_WORDS.has(word);
}
