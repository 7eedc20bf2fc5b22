import { defineConfig } from "vitest/config";

/** These would take `npm test` past five minutes on a slow machine. `npm run test:slow` runs them, and so does CI. */
const SLOW = [
  "tests/docs.test.ts",
  "tests/audit/{entry,mutations}.test.ts",
  "tests/counting/{asymptotics,counts}.test.ts",
  "tests/solver/certificate/published.test.ts",
];

export default defineConfig({
  test: {
    setupFiles: ["tests/support/seed.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // Node reads extra TLS certificates at every start. The tests start it hundreds of times, and use no network.
    env: { NODE_EXTRA_CA_CERTS: "" },
    projects: [
      // These switch single rules off by replacing modules, so each file needs its own copy of them.
      { extends: true, test: { name: "verifier", include: ["tests/verifier/**/*.test.ts"] } },
      // The others share modules, which are then loaded and compiled once.
      {
        extends: true,
        test: {
          name: "rest",
          include: ["tests/**/*.test.ts"],
          exclude: ["tests/verifier/**", ...SLOW],
          isolate: false,
        },
      },
      { extends: true, test: { name: "slow", include: SLOW, isolate: false } },
    ],
  },
});
