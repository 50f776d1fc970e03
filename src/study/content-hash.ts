import { hash } from "node:crypto";

/** The first 128 bits of SHA-256, as 32 hexadecimal digits. */
export function contentHash(content: string | Buffer): string {
  return hash("sha256", content).slice(0, 32);
}

/** JSON with sorted keys and without undefined values, so that equal settings give equal text. */
export function canonicalJson(value: unknown): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join(",")}]`;
  const entries = value as Record<string, unknown>;
  const keys = Object.keys(entries).filter((key) => entries[key] !== undefined);
  return `{${keys.sort().map((key) => `${JSON.stringify(key)}:${canonicalJson(entries[key])}`)}}`;
}
