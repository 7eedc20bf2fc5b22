import fc from "fast-check";
import { expect, test } from "vitest";
import { rowParts, rowsOf } from "../../../src/solver/certificate/text.ts";

const LINES = '{"monomial":[0],"quotients":2}\n[[[1],["5"]]]\n[]\n{"monomial":[1],"quotients":1}\n[[[0],["-1"]]]\n';
const RELEASED = '{"monomial":[0],"quotients":[[[[1],["5"]]],[]]}';
const [FIRST, SECOND] = [
  { monomial: [0], quotients: [[[[1], ["5"]]], [], []] },
  { monomial: [1], quotients: [[[[0], ["-1"]]], [], []] },
];

test.each([
  ["with a line for each quotient", LINES, [FIRST, SECOND]],
  ["of release 1.0", RELEASED, [FIRST]],
])("a piece %s gives its rows, wherever its chunks end", (_, text, expected) => {
  const givesRows = (places) => {
    const ends = [...places.sort((a, b) => a - b), text.length];
    const rows = rowsOf(ends.map((end, i) => Buffer.from(text.slice(ends[i - 1] ?? 0, end))));
    const written = rows.map((row) => Buffer.concat([...rowParts(row, 3)].map((part) => Buffer.from(part))));
    expect(written.map((bytes) => JSON.parse(bytes))).toEqual(expected);
  };
  fc.assert(fc.property(fc.array(fc.nat(text.length)), givesRows));
});
