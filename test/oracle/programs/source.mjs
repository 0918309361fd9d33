/** Ends a slice assignment that runs once, in a function without parameters. */
export const ONCE = ' // once';

/** Ends a slice assignment in a loop, a closure or a function with parameters. */
export const REPEATS = ' // repeats';

const PACKAGES = ['bytes', 'fmt', 'math', 'slices'];

function indent(text) {
  let depth = 0;
  const lines = text.split('\n').map((line) => {
    const code = line.trim();
    if (code.startsWith('}')) depth--;
    const outdent = /^(case .*|\w+):$/.test(code) ? 1 : 0;
    const indented = code && '\t'.repeat(depth - outdent) + code;
    if (code.endsWith('{')) depth++;
    return indented;
  });
  return lines.join('\n');
}

/** A file of package main. A declaration that is given twice is written once. */
export function goFile(declarations) {
  const body = [...new Set(declarations)].map(indent).join('\n\n');
  const imports = PACKAGES.filter((name) => body.includes(`${name}.`));
  return ['package main', ...imports.map((name) => `import "${name}"`), `${body}\n`].join('\n\n');
}

export const block = (header, lines) => [`${header} {`, ...lines, '}'];

export const goFunction = (signature, lines) => block(`func ${signature}`, lines).join('\n');
