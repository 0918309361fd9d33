const { ORACLE_RUNS, ORACLE_SEED, ORACLE_KEEP, ORACLE_GO } = process.env;

export const seed = Number(ORACLE_SEED || 1);

/** How many programs each generator writes. A program holds many functions. */
export const runs = Number(ORACLE_RUNS || 1);

/** A module directory that receives the generated programs, one package each. */
export const keepDirectory = ORACLE_KEEP;

/** The toolchain that runs the random programs, by its name in toolchains.mjs. */
export const toolchainName = ORACLE_GO || 'default';

/** Each program has its own seed, so ORACLE_SEED alone repeats any one of a long run. */
export const seeds = Array.from({ length: runs }, (_, index) => seed + index);

// With an empty build cache, Go first compiles its runtime for each toolchain.
export const timeout = 300_000;
