// Tunes V8 for the simulator, whose work is spread thinly over a thousand functions.
import v8 from 'node:v8';

/** With V8's own limits on inlining, compiling all of that costs more than running it faster gains. */
export function limitInlining(): void {
  v8.setFlagsFromString('--max-inlined-bytecode-size=90');
  v8.setFlagsFromString('--max-inlined-bytecode-size-cumulative=300');
  v8.setFlagsFromString('--no-turbo-inline-array-builtins');
}
