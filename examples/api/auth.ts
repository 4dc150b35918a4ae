import { randomBytes, randomUUID, scrypt, timingSafeEqual } from "node:crypto";
import { derive, problem } from "tagbind";

export interface Account {
  name: string;
  role: "admin" | "member";
  salt: Buffer;
  passwordHash: Buffer;
}

function hashOf(password: string, salt: Buffer): Promise<Buffer> {
  return new Promise((resolve, reject) =>
    scrypt(password, salt, 32, (error, hash) => (error ? reject(error) : resolve(hash))),
  );
}

async function account(name: string, role: Account["role"], password: string): Promise<Account> {
  const salt = randomBytes(16);
  return { name, role, salt, passwordHash: await hashOf(password, salt) };
}

export const accounts: Account[] = [
  await account("admin", "admin", process.env.ADMIN_PASSWORD ?? "example"),
  await account("member", "member", "example"),
];
const sessions = new Map<string, Account>();

/** Gives the token of a new session, or `undefined` for a wrong name or password. */
export async function startSession(name: string, password: string): Promise<string | undefined> {
  const found = accounts.find((one) => one.name === name);
  // An unknown name takes as long as a known one.
  const hash = await hashOf(password, found?.salt ?? Buffer.alloc(16));
  if (!found || !timingSafeEqual(hash, found.passwordHash)) return undefined;
  const token = randomUUID();
  sessions.set(token, found);
  return token;
}

export const user = derive(
  { token: "bearer" },
  ({ token }) => sessions.get(token) ?? problem(401, "Sign in first"),
);

export const admin = derive(
  { user },
  ({ user }) => (user.role === "admin" ? user : problem(403, "For admins only")),
  { returns: { 403: "problem" } },
);
