import { ONCE, REPEATS } from '../programs/source.mjs';
import { replaceOld } from './old.mjs';

const isNumber = (quantity) => /^\d+$/.test(quantity);

/** Each slice that a marked statement sets, with its fact if there is one. */
function markedTargets(program, facts) {
  return program.files['main.go'].split('\n').flatMap((text, index) => {
    const once = text.endsWith(ONCE);
    if (!once && !text.endsWith(REPEATS)) return [];
    const line = index + 1;
    const names = /^\s*var (\w+)/.exec(text)?.[1] ?? text.trim().split(/ :?= /)[0];
    return names.split(', ').map((name) => {
      const fact = facts.find((candidate) => candidate.line === line && candidate.name === name);
      return { line, name, once, fact };
    });
  });
}

function hasExactLen({ name, once, fact }) {
  if (fact.len?.is?.length !== 1) return false;
  const [length] = fact.len.is;
  return once ? isNumber(length) : !replaceOld(length, () => '').includes(`len(${name})`);
}

function shortcomingOf(target) {
  const { name, once, fact } = target;
  if (!fact) return `no fact about ${name}`;
  if (!hasExactLen(target)) return `len(${name}) is not exact: ${JSON.stringify(fact.len)}`;
  if (once && !fact.cap?.is?.length)
    return `cap(${name}) is not listed: ${JSON.stringify(fact.cap)}`;
  return undefined;
}

const hasSingleCap = ({ fact }) => fact?.cap?.is?.length === 1 && isNumber(fact.cap.is[0]);

/** What the facts fail to say about a program whose inputs are known. */
export function measurePrecision(program, facts) {
  const targets = markedTargets(program, facts);
  const failures = targets
    .map((target) => ({ line: target.line, problem: shortcomingOf(target) }))
    .filter(({ problem }) => problem);
  const runOnce = targets.filter(({ once }) => once);
  const withoutSingleCap = runOnce
    .filter((target) => !hasSingleCap(target))
    .map(({ line, name, fact }) => ({
      line,
      problem: `cap(${name}): ${JSON.stringify(fact?.cap)}`,
    }));
  return { failures, withoutSingleCap, runOnceCount: runOnce.length };
}
