/**
 * A JSON reader that holds only a window of the file. It is stricter than JSON: keys are distinct, and numbers are
 * integers of at most 15 digits, which JavaScript holds exactly.
 */
import { spend, within } from "../arithmetic/meter.ts";
import { excerpt, overLimit, unreadable, VerifierError } from "../errors.ts";
import type { Source } from "./source.ts";

const WINDOW = 2 ** 16;
/** Enough to tell a number or a literal that is allowed from one that is not. */
const LOOKAHEAD = 32;
/** Node aborts, with no error to catch, if a list grows a few times longer. */
const LONGEST_LIST = 2 ** 24;

const LITERALS = [true, false, null];
const NUMBER = /-?(\d*)([.eE]?)/y;
/** Printable ASCII but the quote and the backslash. */
const PLAIN_CHARACTERS = /[ !#-[\]-~]*/y;
const LENIENT = new TextDecoder("utf-8", { ignoreBOM: true });

/** The keys and indices that lead to a value. */
export type Path = readonly (string | number)[];

/** A list that was passed over, and is not yet known to be JSON. */
export class Postponed {
  readonly path: Path;
  readonly start: number;
  readonly end: number;

  constructor(path: Path, start: number, end: number) {
    this.path = path;
    this.start = start;
    this.end = end;
  }
}

export const pointer = (path: Path): string => path.map((step) => `/${step}`).join("");

/** One character for each byte. Those that are not ASCII all become U+FFFD. */
function characters(bytes: Uint8Array): string {
  const text = LENIENT.decode(bytes);
  return text.length === bytes.length ? text : LENIENT.decode(bytes.map((byte) => Math.min(byte, 0x80)));
}

/** Replaces an entry of a list as soon as it has been read. */
export type Revive = (entry: unknown, path: Path) => unknown;

class Reader {
  private readonly source: Source;
  private readonly path: (string | number)[];
  private readonly postpone: (path: Path) => boolean;
  private readonly revive: Revive | undefined;
  /** The window, the place of its start in the source, and the place in it of the next character. */
  private text = "";
  private offset: number;
  private at = 0;
  lastPostponed: Postponed | undefined;

  constructor(source: Source, offset: number, path: Path, postpone: (path: Path) => boolean, revive?: Revive) {
    this.source = source;
    this.offset = offset;
    this.path = [...path];
    this.postpone = postpone;
    this.revive = revive;
  }

  get position(): number {
    return this.offset + this.at;
  }

  private moveTo(position: number): void {
    this.text = characters(this.source.read(position, Math.min(position + WINDOW, this.source.size)));
    this.offset = position;
    this.at = 0;
  }

  fail(problem: string): never {
    const path = excerpt(pointer(this.path), 200);
    const inside = path === "" ? "" : `, in ${path}`;
    const { position } = this;
    if (position >= this.source.size) throw unreadable(`the file is cut off: its JSON ends early${inside}`, path);
    let line = 1;
    for (let start = 0; start < position; start += WINDOW) {
      line += characters(this.source.read(start, Math.min(start + WINDOW, position))).split("\n").length - 1;
    }
    throw unreadable(`${problem} (line ${line}${inside})`, path);
  }

  /** The next character, or "" at the end of the file. */
  private next(): string {
    if (this.at >= this.text.length) this.moveTo(this.position);
    return this.text.charAt(this.at);
  }

  /** The next character that is not white space. */
  peek(): string {
    for (; ; this.at++) {
      const next = this.next();
      if (next !== " " && next !== "\n" && next !== "\r" && next !== "\t") return next;
    }
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  private expect(character: string, what: string): void {
    if (!this.take(character)) this.fail(`not valid JSON: expected ${what}`);
  }

  value(): unknown {
    spend(100);
    const first = this.peek();
    if (first === '"') return this.string();
    if (first === "[") return this.array();
    if (first === "{") return this.object();
    if (this.at + LOOKAHEAD > this.text.length) this.moveTo(this.position);
    if (first === "-" || (first >= "0" && first <= "9")) return this.number();
    const literal = LITERALS.find((candidate) => this.text.startsWith(String(candidate), this.at));
    if (literal === undefined) this.fail("not valid JSON: expected a value");
    this.at += String(literal).length;
    return literal;
  }

  private number(): number {
    NUMBER.lastIndex = this.at;
    const [written, digits, floatMark] = NUMBER.exec(this.text) as RegExpExecArray;
    this.at += written.length - floatMark.length;
    if (digits === "" || (digits.length > 1 && digits[0] === "0")) this.fail("not valid JSON: a malformed number");
    if (floatMark !== "" || written === "-0") {
      this.fail("a float stands where an integer must; another tool may have rewritten the file");
    }
    if (digits.length > 15) this.fail("a long integer is not in quotes; another tool may have rewritten the file");
    return Number(written);
  }

  private string(): string {
    const start = this.at + 1;
    PLAIN_CHARACTERS.lastIndex = start;
    PLAIN_CHARACTERS.test(this.text);
    const end = PLAIN_CHARACTERS.lastIndex;
    if (this.text[end] !== '"') return this.unusualString();
    this.at = end + 1;
    return this.text.slice(start, end);
  }

  /** One that leaves the window, has an escape, or is not ASCII. */
  private unusualString(): string {
    const start = this.position;
    let escaped = true;
    for (let next = this.next(); escaped || next !== '"'; next = this.next()) {
      if (next < " ") this.fail("not valid JSON: a string is not closed");
      if (!escaped && next === "\\") spend(2000);
      escaped = !escaped && next === "\\";
      this.at++;
    }
    this.at++;
    const bytes = this.source.read(start, this.position);
    try {
      return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
    } catch {
      this.moveTo(start);
      return this.fail("not valid JSON: a string has a bad escape or is not UTF-8");
    }
  }

  private array(): unknown[] {
    const items: unknown[] = [];
    const depth = this.path.length;
    within("nesting", depth + 1);
    this.at++;
    if (this.take("]")) return items;
    do {
      this.path[depth] = items.length;
      const entry = this.value();
      items.push(this.revive ? this.revive(entry, this.path) : entry);
      if (items.length > LONGEST_LIST) throw overLimit(`a list has more than ${LONGEST_LIST} entries`);
    } while (this.take(","));
    this.path.pop();
    this.expect("]", '"," or "]"');
    return items;
  }

  /** Finds the end of a list by its brackets alone. `parsePostponed` refuses one that does not end just there. */
  private passOver(): Postponed {
    const start = this.position;
    let depth = 0;
    while (this.next() !== "") {
      const { text } = this;
      const find = (bracket: string, from: number): number => text.indexOf(bracket, from) >>> 0;
      let [opening, closing] = [find("[", this.at), find("]", this.at)];
      while (Math.min(opening, closing) < text.length) {
        depth += opening < closing ? 1 : -1;
        if (depth === 0) {
          this.at = closing + 1;
          this.lastPostponed = new Postponed([...this.path], start, this.position);
          return this.lastPostponed;
        }
        if (opening < closing) opening = find("[", opening + 1);
        else closing = find("]", closing + 1);
      }
      this.at = text.length;
    }
    // Reading it in earnest finds the fault, unless that is a bracket in quotes.
    this.moveTo(start);
    this.array();
    this.moveTo(start);
    return this.fail("a bracket stands in quotes");
  }

  private object(): object {
    const fields = new Map<string, unknown>();
    within("nesting", this.path.length + 1);
    this.at++;
    if (this.take("}")) return {};
    do {
      spend(1500);
      if (this.peek() !== '"') this.fail("not valid JSON: expected a key in quotes");
      const key = this.string();
      if (fields.has(key)) this.fail(`the key "${excerpt(key)}" occurs twice in one object`);
      this.expect(":", '":"');
      this.path.push(key);
      fields.set(key, this.peek() === "[" && this.postpone(this.path) ? this.passOver() : this.value());
      this.path.pop();
    } while (this.take(","));
    this.expect("}", '"," or "}"');
    return Object.fromEntries(fields);
  }
}

/** The whole document. A list in a field whose path `postpone` accepts is passed over. */
export function parseJson(source: Source, postpone: (path: Path) => boolean = () => false): unknown {
  const reader = new Reader(source, 0, [], postpone);
  try {
    const value = reader.value();
    if (reader.peek() !== "") reader.fail("not valid JSON: there is more text after the document");
    return value;
  } catch (error) {
    // A bracket too many or too few in the last list that was passed over is the earlier fault, and the real one.
    const isMalformed = error instanceof VerifierError && error.exitStatus === 2;
    if (isMalformed && reader.lastPostponed) parsePostponed(source, reader.lastPostponed, () => null);
    throw error;
  }
}

export function parsePostponed(source: Source, { path, start, end }: Postponed, revive?: Revive): unknown {
  const reader = new Reader(source, start, path, () => false, revive);
  const value = reader.value();
  if (reader.position !== end) reader.fail("a bracket stands in quotes");
  return value;
}
