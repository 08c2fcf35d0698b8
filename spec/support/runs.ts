const { SEED = '20261220', RUNS = '100%' } = process.env;

/** fast-check's settings. `RUNS` is a number of runs, or a share of the full number such as `25%`. */
export const runsOf = (full) => ({
  seed: Number(SEED),
  numRuns: RUNS.endsWith('%') ? Math.ceil((full * parseFloat(RUNS)) / 100) : Number(RUNS),
});
