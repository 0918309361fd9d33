// Every limit of the simulator. They count work, not time, so results are repeatable. Running out
// costs exactness and never truth.

/** Steps for one function. After them, no loop is unrolled and no call followed. */
export const FUNCTION_STEPS = 400_000;
/** How many of them may go to code that branches on unknown input, where detail pays far less. */
export const GUESSING_STEPS = 20_000;
/** After this many more, the function is given up, and only per-statement facts remain. */
export const SPARE_STEPS = 150_000;

/** Steps for a function and its literals together. Each literal that comes after them gets only a few. */
export const UNIT_STEPS = 1_000_000;
export const LATE_LITERAL_STEPS = 200;

/** The facts that are listed for such a function. Hints and hovers ask for any statement. */
export const ABANDONED_FACTS = 2000;
/** Of the spare steps, this many may go to extra iterations that only look for harm from one to the next. */
export const REPLAY_STEPS = 10_000;
/** The most such iterations for one run of a loop. */
export const REPLAYS = 3;
/** States kept apart while every branch was decided: one for each way a build may allocate. */
export const EXACT_STATES = 6;
/** States kept apart otherwise. Each one multiplies the work. */
export const GUESSING_STATES = 3;
/** After this many steps on unknown input, paths are joined wherever they meet. */
export const BRANCHING_STEPS = 700;

/** A loop known to run longer than this is summarised without being unrolled. */
export const UNROLLED_ITERATIONS = 4096;
/** The same for a loop that appends nothing, in a function with unknown inputs. */
export const PLAIN_ITERATIONS = 16;
/** After this many steps in such a function, no such loop is unrolled, and no large callee followed. */
export const OPEN_EXACT_STEPS = 2000;
/** Outside package main, a function with no inputs counts as having unknown ones after this many. */
export const LIBRARY_EXACT_STEPS = 20_000;
/** The most iterations that are unrolled of a loop that calls code which is not followed. */
export const OPAQUE_ITERATIONS = 64;
/** A loop whose body branches on unknown input, or a callee's plain one, is unrolled only if it is this short. */
export const GUESSING_ITERATIONS = 4;
/** Passes that look for a loop's invariant before everything it touches is forgotten. */
export const LOOP_PASSES = 7;
/** Loops nested deeper than this forget at once: passes multiply with depth. */
export const LOOP_DEPTH = 4;

/** Call depth and body size, in characters, up to which a call with known arguments is followed. */
export const EXACT_CALL_DEPTH = 40;
export const EXACT_CALL_SIZE = 20_000;
/** The size of any other callee that is looked at, in its caller's package and in another. */
export const CALL_SIZE = 1500;
export const IMPORTED_CALL_SIZE = 500;
/** The weight up to which such a callee is followed, by depth, if it handles slices; and if not. */
export const CALL_WEIGHTS = [240, 100, 50];
export const TRIVIAL_WEIGHT = 24;
export const TRIVIAL_SIZE = 160;
/** After this many steps on unknown input, no more such callees are followed. */
export const FOLLOWING_STEPS = 1500;
/** A followed call is abandoned once it has branched this often on unknown input. */
export const CALL_GUESSES = 24;

/** Inequalities that a state remembers; the oldest go first. */
export const INEQUALITIES = 32;
/** Symbols whose range or value a state remembers. The oldest are inputs, so those between go first. */
export const SYMBOLS = 256;
/** Combinations of inequalities tried for one question, and the longest chain of them. */
export const PROOF_ATTEMPTS = 24;
export const PROOF_DEPTH = 3;
/** A sum of more unknowns than this, as an unrolled loop can build, is bounded by their ranges alone. */
export const PROOF_SYMBOLS = 24;
/** The most numbers listed for one quantity, before it becomes a range. */
export const LISTED_VALUES = 12;

/** Runs of known cells in one array, and known cells at symbolic indices. */
export const CELL_RUNS = 4096;
export const SYMBOLIC_CELLS = 4;
export const MAP_ENTRIES = 64;
/** A string longer than this keeps only its length. */
export const STRING_BYTES = 4096;
/** The most objects that one reference may stand for, before it stands for any. */
export const ALIASES = 16;
/** With more objects than this, a join of two unknown objects is just another unknown one. */
export const CROWDED_HEAP = 48;
/** How many pointers deep the contents of two objects are joined. */
export const JOIN_DEPTH = 3;
/** Events kept for the picture of one statement. */
export const RECENT_EVENTS = 48;
/** Marks that a path still looks out for, and those among them that come from one statement. */
export const MARKS = 28;
export const MARKS_OF_A_STATEMENT = 6;
/** The constants of its own path that a mark remembers through a join. */
export const PROVISO_CHOICES = 6;
/** Conditions that a path remembers. */
export const GUARDS = 12;
/** Appends that are traced back from a slice. */
export const LINEAGE = 12;
/** Slices and pointers that are looked for inside one value. */
export const REFERENCES = 16;

/** Deferred calls that a path remembers, before they stand for any. */
export const DEFERRED_CALLS = 256;
/** The fields that a value may have in all, and how deeply they may nest, for it to be tracked. */
export const TYPE_FIELDS = 4096;
export const TYPE_DEPTH = 32;

/** Functions whose text is read to learn what one call may write. */
export const CONDUCT_FUNCTIONS = 24;
/** Calls that are looked through to see that a function never returns. */
export const ENDING_DEPTH = 4;

/** A summary rests on those of its callees this many calls deep, which also ends recursion. */
export const SUMMARY_DEPTH = 2;
/** The largest function, in characters, that gets a summary; and the most exits that one compares. */
export const SUMMARY_SIZE = 4000;
export const SUMMARY_EXITS = 24;

/** Symbols that a joined number keeps. Without a limit, each branch in a row would add one. */
export const JOINED_SYMBOLS = 6;
