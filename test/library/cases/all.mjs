import { collections } from './collections.mjs';
import { encodings } from './encodings.mjs';
import { streams } from './streams.mjs';
import { texts } from './text.mjs';

export const groups = [...texts, ...streams, ...encodings, ...collections];

const logging = ['Fatal', 'Panic'].flatMap((name) => [`${name}()`, `${name}ln()`, `${name}f("")`]);

/** Calls that cannot be part of a running program. `l` is a Logger, and `t` a test. */
export const endings = [
  'os.Exit(1)',
  'runtime.Goexit()',
  ...logging.flatMap((call) => [`log.${call}`, `l.${call}`]),
  ...['Fatal()', 'Fatalf("")', 'FailNow()', 'Skip()', 'Skipf("")', 'SkipNow()'].map(
    (call) => `t.${call}`,
  ),
];

export const testReports = [
  't.Helper()',
  't.Log(s)',
  't.Logf("", s)',
  't.Error(s)',
  't.Errorf("", s)',
];
