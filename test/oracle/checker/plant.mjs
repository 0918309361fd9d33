import { replaceOld } from './old.mjs';

// A claim that panics leaves its counter raised, which tells it from a panic of the program.
const enter = (claim) => `unfinished[${claim.number}]++`;
const leave = (claim) => `unfinished[${claim.number}]--`;

function probesFor(claims) {
  const before = [];
  const after = [];
  const saved = new Map();
  for (const claim of claims) {
    const condition = replaceOld(claim.condition, (expression) => {
      if (!saved.has(expression)) {
        saved.set(expression, `saved${claim.number}x${saved.size}`);
        before.push(enter(claim), `${saved.get(expression)} := ${expression}`, leave(claim));
      }
      return saved.get(expression);
    });
    const sizes = `len(${claim.name}), cap(${claim.name})`;
    after.push(enter(claim), `probe(${claim.number}, ${condition}, ${sizes})`);
  }
  return { before, after };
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
