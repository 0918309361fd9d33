// What the names and doc comments of Go programmers say of their intent. Only the rules go by
// these, to decide whether something was meant; no fact depends on them.
import type { Simulation } from '../simulator/result';
import type { Code } from '../simulator/watch/liveness';

export function isTestFile({ info }: Code): boolean {
  return info.home.file.path.endsWith('_test.go');
}

/** A test, or a helper that is compiled with the package so that other tests can import it. */
export function servesTests(code: Code): boolean {
  const { file, owner } = code.info.home;
  return (
    isTestFile(code) ||
    /(?:^|[/\\_])test(?:ing|_?util|_?helper)s?\.go$/.test(file.path) ||
    /(?<!^(?:la|at|con))test(?:ing|utils?|helpers?)?$/.test(owner.name)
  );
}

/** The function tells its callers that it panics on bad input. */
export function announcesPanic(simulation: Simulation): boolean {
  return (
    /(?:^|\.)[mM]ust\p{Lu}[^.]*$/u.test(simulation.unit.name) ||
    /(?<!not |never |n't )\bpanics?\b/i.test(docCommentOf(simulation))
  );
}

/** The function tells its callers that what they pass is no longer theirs. */
export function announcesOwnership(simulation: Simulation): boolean {
  return /(?<!not |never |n't )\b(?:own(?:s|ed)|takes? ownership|retains)\b/i.test(
    docCommentOf(simulation),
  );
}

function docCommentOf({ unit }: Simulation): string {
  const comment = unit.home.file.lines.commentAbove(unit.start).map((line) => line.trim());
  return comment.join(' ');
}

export function isBenchmark(simulation: Simulation): boolean {
  return isTestFile(simulation) && simulation.unit.name.startsWith('Benchmark');
}

/** `name` may be `Type.Method`. */
export function isExported(name: string): boolean {
  return /(?:^|\.)\p{Lu}[^.]*$/u.test(name);
}

/** A function that text from outside the program is likely to reach. */
export function namesEntryPoint(name: string): boolean {
  return isExported(name) || /(?:^|\.)(?:parse[^.]*|main)$/.test(name);
}

/** A parameter that the caller passes in order to have it appended to. */
export function namesDestination(name: string): boolean {
  return /^(?:dst|dest|buf|out|scratch|to)$/.test(name);
}

/** A number of elements that are expected. */
export function namesSize(name: string): boolean {
  return (
    /^[nmN]$|^n\p{Lu}/u.test(name) ||
    /size|count|cnt|len|cap|num|total|limit|max|hint|expect/i.test(name)
  );
}

/** A number of places to leave empty in front. */
export function namesOffset(name: string): boolean {
  return (
    namesZeros(name) ||
    /offset|shift|pad|gap|delay|lead(?:ing|$)|indent|skip|margin|^(?:first|start|lag)$/i.test(name)
  );
}

/** A variable that is there for its zeros. */
export function namesZeros(name: string): boolean {
  return /zero|blank|empty/i.test(name);
}

/** A function whose callers expect it to reorder or change what it is given. */
export function namesChange(name: string): boolean {
  return /sort|revers|order|shuffl|dedup|uniq|normali[sz]|canonical|inplace|init|merge|add|insert|set|compact|finish|build/i.test(
    name,
  );
}

/** A function whose result has an array of its own. */
export function namesCopy(name: string): boolean {
  return /clone|copy|copied|concat|^dup|^cp$/i.test(name);
}

/** A function whose result is as long as its input happens to be. */
export function namesDecoder(name: string): boolean {
  return /^Decode|^Read(?:All|File)$/.test(name);
}

/** A function that looks into a text, and so may show that it has a separator. */
export function namesSeparatorCheck(name: string): boolean {
  return /Contains|Index|Count|Has|Match|CutPrefix|[vV]alid/.test(name);
}

/** A function that may show that a text is more than white space. */
export function namesBlankCheck(name: string): boolean {
  return /Trim|Contains|Has|Match/.test(name);
}

/** A method that tells what form its receiver has. */
export function namesKindCheck(name: string): boolean {
  return /^(?:[iI]s|[hH]as)\p{Lu}|^[vV]alid/u.test(name);
}

/** A flat list of keys and values, whose len is even. */
export function namesPairs(name: string): boolean {
  return /pair|^kvs?$|key.*val|oldnew|ranges/i.test(name);
}

/** A method after which its receiver is not used again. */
export function namesEnding(name: string): boolean {
  return /\.(?:close|stop|shutdown)$/i.test(name);
}
