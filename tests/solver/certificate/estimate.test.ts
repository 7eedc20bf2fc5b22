import { expect, test } from "vitest";
import { describeEstimate } from "../../../src/solver/certificate/estimate.ts";
import { graphRows } from "../../../src/solver/certificate/plan.ts";

function estimate(k) {
  const model = { edges: "se", loops: "ll", K: [k] } as const;
  return describeEstimate(model, "system", graphRows(model));
}

test("a short job gets no estimate, and only one past k = 11 is told to change Node's settings", () => {
  expect(estimate(7)).toBeUndefined();
  expect(estimate(11)).toMatch(/^Estimate: \d+ minutes .* 1 GB of memory .* three\.$/);
  for (const k of [12, 13])
    expect(estimate(k)).toMatch(/\d+ hours .* GB of disk.* NODE_OPTIONS=.*--max-old-space-size/);
});
