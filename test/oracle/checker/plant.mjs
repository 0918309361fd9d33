import { replaceOld } from './old.mjs';

const mayPanic = (expression) => /[.[]|(^|[^\w)])\*/.test(expression);

// A fact says nothing where its statement panics, so old(E) may panic there too. Only expressions
// that can are put in a closure, as capturing a variable takes it off the stack ladder.
const save = (name, expression) =>
  mayPanic(expression)
    ? `${name}, ${name}Safe := attempt(func() int { return int(${expression}) })`
    : `${name}, ${name}Safe := ${expression}, true`;

function probesFor(claims) {
  const saved = new Map();
  const after = claims.map(({ number, name, condition }) => {
    const safe = ['true'];
    const test = replaceOld(condition, (expression) => {
      if (!saved.has(expression)) saved.set(expression, `saved${number}x${saved.size}`);
      safe.push(`${saved.get(expression)}Safe`);
      return saved.get(expression);
    });
    const probe = `probe(${number}, ${test}, len(${name}), cap(${name}))`;
    // The probe lowers the counter again, so one that stays raised marks a claim that panics.
    return `unfinished[${number}]++; if ${safe.join(' && ')} { ${probe} }`;
  });
  return { before: [...saved].map(([expression, name]) => save(name, expression)), after };
}

/**
 * Generated programs have one statement a line, so no parser is needed. Probes stay on that line,
 * so the compiler's line numbers are those of the original.
 */
export function plantProbes(source, claims) {
  const lines = source.split('\n');
  const claimsByLine = new Map();
  for (const claim of claims) {
    claimsByLine.set(claim.line, [...(claimsByLine.get(claim.line) ?? []), claim]);
  }
  for (const [line, claimsOfLine] of claimsByLine) {
    const { before, after } = probesFor(claimsOfLine);
    const statement = lines[line - 1].replace(/ \/\/ .*$/, '');
    lines[line - 1] = [...before, statement, ...after].join('; ');
  }
  return lines.join('\n');
}
