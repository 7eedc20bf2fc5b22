import { expect, test } from "vitest";
import { openWorkFolder } from "../../src/platform/node/work-folder.ts";
import { rowsOf } from "../../src/solver/certificate/text.ts";
import { scratchFolder } from "../support/cli.ts";

test("a row past 4 GiB, which no array holds, is kept and read back", async () => {
  const folder = await openWorkFolder(scratchFolder(), { test: true });
  const spaces = new Array(257).fill(Buffer.alloc(2 ** 24, " "));
  await folder.write("row-0", [Buffer.from('{"monomial":[7],"quotients":2}\n['), ...spaces, Buffer.from("]\n[1]\n")]);
  const [{ head, quotients }, ...others] = rowsOf(folder.read("row-0"));
  expect([head, others]).toEqual([{ monomial: [7] }, []]);
  expect(quotients[0].reduce((length, chunk) => length + chunk.length, 0)).toBe(2 ** 32 + 2 ** 24 + 2);
  expect(`${Buffer.concat(quotients[1])}`).toBe("[1]");
});
