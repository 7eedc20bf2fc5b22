/** Text and bytes, with only what a browser has too. */

export function encode(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function decode(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes);
}

/** Bytes that may be too many for one array. */
export type Chunks = readonly Uint8Array[];

export function concat(parts: Chunks): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** Node hashes less than 2 GiB at a time. */
export function* slicesOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += 2 ** 30) yield bytes.subarray(at, at + 2 ** 30);
}

/** The contents of a file, whole or in pieces. */
export type Contents = Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

export async function gather(contents: Contents): Promise<Uint8Array> {
  if (contents instanceof Uint8Array) return contents;
  const parts: Uint8Array[] = [];
  for await (const part of contents) parts.push(part);
  return concat(parts);
}

/** Contents of up to `most` bytes, whole. Longer ones come back as pieces, of which little more than that has been made. */
export async function wholeIfShort(contents: Contents, most: number): Promise<Contents> {
  if (contents instanceof Uint8Array) return contents;
  const rest = (async function* (): AsyncGenerator<Uint8Array> {
    yield* contents;
  })();
  const held: Uint8Array[] = [];
  for (let size = 0; size <= most; size += held[held.length - 1].length) {
    const { done, value } = await rest.next();
    if (done) return concat(held);
    held.push(value);
  }
  return (async function* (): AsyncGenerator<Uint8Array> {
    try {
      while (held.length > 0) yield held.shift() as Uint8Array;
      yield* rest;
    } finally {
      await rest.return(undefined);
    }
  })();
}
