/** The shape of a certificate about a series, as in `schemas/certificate.schema.json`. */
import { model } from "../families.ts";
import {
  asObject,
  type Decoder,
  integer,
  limited,
  list,
  malformed,
  missing,
  monomial,
  natural,
  oneOf,
  pair,
  record,
  univariate,
  variant,
  whole,
} from "./decoders.ts";
import type * as Format from "./format.ts";
import { Postponed } from "./json.ts";
import { leastOde } from "./minimal.ts";

export const header = { format: oneOf("kregular-certificate"), version: oneOf(1, 2) };

export const polynomialTerm = pair(monomial, univariate);

const polynomial: Decoder<Format.Terms> = list(polynomialTerm);

function postponed(value: unknown, path: string): Postponed {
  if (!(value instanceof Postponed)) throw malformed(path, "the value must be a list");
  return value;
}

const order = record({ weights: list(whole), tieBreak: list(whole) });
const reducer = record({ lead: monomial, cofactors: list(polynomial) });
const row = record({
  monomial,
  denominator: univariate,
  remainder: polynomial,
  scale: univariate,
  quotients: postponed,
});

const common = record({ denominator: univariate, factors: list(univariate) });
const ode = list(univariate);
const term = record({ n: natural, numerator: integer, denominator: integer });
const initial = record({ indicial: univariate, bound: natural, terms: list(term) });

const shiftStep = record({ shift: whole });
const combineStep = record({
  row: whole,
  using: whole,
  power: limited("exponent", whole),
  scale: integer,
  factor: integer,
  divisor: integer,
});

export const steps: Decoder<readonly Format.Step[]> = list((value, path) =>
  "shift" in asObject(value, path) ? shiftStep(value, path) : combineStep(value, path),
);

const modelFields = record(
  { ...header, kind: oneOf("model"), model, rows: list(row) },
  { order, reducers: list(reducer), common, ode, initial, steps, minimal: leastOde },
);

/** The fields of a part stand only together. */
const PARTS = [
  ["order", "reducers"],
  ["common", "ode", "initial"],
] as const;

function modelCertificate(value: unknown, path: string): Format.ModelCertificate {
  const certificate = modelFields(value, path);
  for (const part of PARTS) {
    const absent = part.filter((key) => certificate[key] === undefined);
    if (absent.length > 0 && absent.length < part.length) throw missing(path, absent[0]);
  }
  if (certificate.ode === undefined && certificate.steps === undefined) throw missing(path, "steps");
  return certificate;
}

const operand: Decoder<Format.SeriesCertificate> = (value, path) => series(value, path);

const combination: Decoder<Format.CombinationCertificate> = record(
  {
    ...header,
    kind: oneOf("sum", "difference", "product"),
    operands: pair(operand, operand),
    ode,
    initial,
  },
  { minimal: leastOde },
);

export const SERIES_KINDS = {
  model: modelCertificate,
  sum: combination,
  difference: combination,
  product: combination,
};

export const series = variant<Format.SeriesCertificate>("kind", SERIES_KINDS);
