/**
 * When work goes to worker threads. Starting them takes about a tenth of a second, and each then prepares its own copy
 * of the problem, so work that one thread does in a few tenths stays here. No threshold changes a result.
 */
export const WORTH_WORKERS = {
  /** Rows of a system to reduce. Each worker finds the reducers again, which up to here takes as long as the rows. */
  rows: 30,
  /** Batches of rows in the reduction by linear algebra. Each takes some tenths of a second at least. */
  batches: 3,
  /** Products modulo a prime, over all the primes of an ODE: order³ × points × primes. */
  kernelProducts: 1.5e9,
  /** In the search for a short recurrence: the order that is searched × the coefficients of the operator. */
  guessingSize: 4000,
  /** The largest degree in a table. The models up to k = 3 take a few milliseconds each. */
  tableDegree: 3,
} as const;

/** A certificate of up to this size is made and verified in memory. A longer one goes through a file, a row at a time. */
export const MOST_BYTES_HELD = 2 ** 25;
