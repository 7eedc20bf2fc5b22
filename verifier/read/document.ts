/** From the unpacked bytes of a file to a well-formed certificate. */
import { spend } from "../arithmetic/meter.ts";
import { excerpt, unreadable } from "../errors.ts";
import { auditCertificate } from "./audit.ts";
import { type Decoder, list } from "./decoders.ts";
import type { Certificate, Terms } from "./format.ts";
import { type Path, type Postponed, parseJson, parsePostponed, pointer, type Revive } from "./json.ts";
import { polynomialTerm, SERIES_KINDS } from "./series.ts";
import { asUtf8, type Source } from "./source.ts";
import { checkVersions } from "./version.ts";

const UNITS_PER_BYTE = 10;

const KINDS = new Map<unknown, Decoder<Certificate>>(Object.entries({ ...SERIES_KINDS, audit: auditCertificate }));

/** Names what people most often have in the place of a certificate. */
function refuseImpostors(text: Source): void {
  const start = String.fromCharCode(...text.read(0, Math.min(1024, text.size))).trimStart();
  if (start === "" && text.size <= 1024) throw unreadable("the file is empty");
  if (start.startsWith("version https://git-lfs")) {
    throw unreadable("this is a Git LFS pointer, not the certificate; fetch the file with git lfs pull");
  }
  if (start.startsWith("<")) throw unreadable("this is HTML or XML, not JSON; download the raw file");
  if (start.startsWith("PK\x03\x04")) throw unreadable("this is a zip archive, not JSON; unpack it first");
  if (start.startsWith("\x1f\x8b")) throw unreadable("this is gzip data, not JSON; unpack it first");
  if (/^[^[{]/.test(start)) throw unreadable('the file is not JSON: a certificate starts with "{"');
}

const isQuotients = (path: Path): boolean => path.at(-1) === "quotients" && path.at(-3) === "rows";

/** The file's JSON, with the quotients of all rows passed over. */
export function parseDocument(source: Source): unknown {
  spend(UNITS_PER_BYTE * source.size);
  const text = asUtf8(source);
  refuseImpostors(text);
  return parseJson(text, isQuotients);
}

export function decodeCertificate(value: unknown): Certificate {
  const { format, version, kind } = Object(value);
  if (format !== "kregular-certificate") {
    throw unreadable('this JSON is not a certificate: it lacks "format": "kregular-certificate"');
  }
  const shown = (field: unknown): string => excerpt(JSON.stringify(field) ?? "(none)");
  if (version !== 1 && version !== 2) {
    throw unreadable(`unknown format version ${shown(version)}; this verifier reads versions 1 and 2`, "/version");
  }
  const decoder = KINDS.get(kind);
  if (decoder === undefined) {
    const kinds = [...KINDS.keys()].join(", ");
    throw unreadable(`unknown kind of certificate ${shown(kind)}; "kind" must be one of ${kinds}`, "/kind");
  }
  const certificate = decoder(value, "");
  checkVersions(certificate, "");
  return certificate;
}

export const readCertificate = (source: Source): Certificate => decodeCertificate(parseDocument(source));

/** The entries of its entries are terms. Each is decoded at once, since the text of a large row would not fit in memory. */
export function readQuotients(source: Source, place: Postponed): readonly Terms[] {
  const isTerm = (path: Path): boolean => path.length === place.path.length + 2;
  const decode: Revive = (entry, path) => (isTerm(path) ? polynomialTerm(entry, pointer(path)) : entry);
  const polynomials = list(list((term) => term as Terms[number]));
  return polynomials(parsePostponed(asUtf8(source), place, decode), pointer(place.path));
}
