// The patterns of a file input's `accept`: a media type, `image/*` or an extension.

export type NameAndType = Pick<File, "name" | "type">;

export function isExtension(pattern: string): boolean {
  return pattern[0] === ".";
}

export function matchesFile(pattern: string, { name, type }: NameAndType): boolean {
  if (isExtension(pattern)) return name.toLowerCase().endsWith(pattern);
  const mediaType = type.split(";")[0] as string;
  return pattern === "*/*" || pattern === mediaType || pattern === mediaType.replace(/\/.*/, "/*");
}
