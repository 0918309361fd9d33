// Turns cases into Go programs. A case is a few statements, parted by " | " or line ends, and may
// start with the release that it needs, as in "1.22: ". Each becomes several functions with known
// inputs, and one whose inputs are parameters, which is run on every choice of them.
//
// Facts are only about slices, so other variables are shown through one. A name gives the type:
// n is an integer, t a string, ok a bool, err an error, and r, with any digit, a slice.
import { inputs } from './inputs.mjs';

const KNOWN_CHOICES = Number(process.env.LIBRARY_CHOICES || 4);

/** Ends a statement that is always reached, and so must have a fact. */
export const REACHED = ' // reached';

const HELPERS = `
func isComma(r rune) bool { return r == ',' }
func same(a, b int) bool  { return a == b }
func order(a, b int) int  { return a - b }
func odd(a int) bool      { return a%2 == 1 }
`;

const shown = (expression, comment = '') => [
  '{',
  `seen := ${expression}${comment}`,
  '_ = len(seen)',
  '}',
];

function views(name) {
  if (/^r\d?$/.test(name)) return [`${name}[:]`];
  if (name === 'n') return ['make([]struct{}, int(n)+16)'];
  return name === 't' ? ['[]byte(t)'] : [];
}

function observations(statements, used) {
  const declared = statements.flatMap((text) => /^([\w, ]+) :=/.exec(text)?.[1].split(', ') ?? []);
  const results = [...new Set(declared)].flatMap(views);
  const arrays = used.filter((name) => inputs[name][0].startsWith('[]'));
  const conditions = Object.entries({ ok: 'ok', err: 'err == nil' })
    .filter(([name]) => declared.includes(name))
    .map(([, condition]) => condition);
  const inBranch = (digit) =>
    [...results, `[]int{${digit}}`].flatMap((expression) => shown(expression));
  return [
    ...conditions.flatMap((condition) => [
      `${condition[0]}Held := []int{0}`,
      `if ${condition} {`,
      `${condition[0]}Held[0] = 1`,
      ...inBranch(1),
      '} else {',
      ...inBranch(0),
      '}',
      ...shown(`${condition[0]}Held[:]`),
    ]),
    ...[...results, ...arrays.map((name) => `${name}[:cap(${name})]`), '[]int{}'].flatMap(
      (expression) => shown(expression, REACHED),
    ),
  ];
}

/** A spread of the choices, which differs from case to case. */
function sample(used, seed) {
  const sizes = used.map((name) => inputs[name][1].length);
  const total = sizes.reduce((product, size) => product * size, 1);
  return Array.from({ length: Math.min(total, KNOWN_CHOICES) }, (_, turn) => {
    // The stride is a prime above every size, so no choice comes twice.
    let rest = (seed * 7 + turn * 101) % total;
    return used.map((name, at) => {
      const [type, values] = inputs[name];
      const value = values[rest % sizes[at]];
      rest = Math.floor(rest / sizes[at]);
      return `var ${name} ${type} = ${value}`;
    });
  });
}

/** Each call gets slices of its own. */
function callsOnEveryChoice(name, used) {
  const loops = used.map((each) => `for ${each} := range ${each}Inputs() {`);
  const args = used.map((each) => `${each}Inputs()[${each}]`);
  return [...loops, `${name}(${args.join(', ')})`, ...used.map(() => '}')];
}

function expand(text, number) {
  const used = [...new Set(text.match(/(?<=\$)\w+/g))];
  const statements = text
    .replaceAll('$', '')
    .split(/ \| |\n/)
    .map((statement) => statement.trim());
  const body = [...statements, ...observations(statements, used)];
  const known = sample(used, number).map((choice, turn) => ({
    header: `case${number}${String(turn).padStart(3, '0')}()`,
    lines: [...choice, ...body],
    calls: [`case${number}${String(turn).padStart(3, '0')}()`],
  }));
  if (used.length === 0) return known;
  const parameters = used.map((name) => `${name} ${inputs[name][0]}`);
  const header = `open${number}(${parameters.join(', ')})`;
  return [...known, { header, lines: body, calls: callsOnEveryChoice(`open${number}`, used) }];
}

export const releaseOf = (text) => Number(/^1\.(\d+): /.exec(text)?.[1] ?? 0);

/** A file of package main that imports those of `paths` which it uses. */
export function goSource(paths, body) {
  const nameOf = (path) => path.replace(/\/v\d+$/, '').replace(/.*\//, '');
  const imports = paths.filter((path) => new RegExp(`\\b${nameOf(path)}\\.[A-Z]`).test(body));
  return ['package main', ...imports.map((path) => `import "${path}"`), body].join('\n');
}

export function programOf({ name, imports, declarations = '', cases }, release) {
  const functions = cases
    .filter((text) => releaseOf(text) <= release)
    .flatMap((text, at) => expand(text.replace(/^1\.\d+: /, ''), at + 1));
  const main = [
    HELPERS,
    declarations,
    ...functions.map(({ header, lines }) => `func ${header} {\n${lines.join('\n')}\n}\n`),
    'func main() {\ndrive()\n}\n',
  ];
  const driver = [
    ...Object.entries(inputs).map(
      ([input, [type, values]]) =>
        `func ${input}Inputs() []${type} { return []${type}{${values.join(', ')}} }`,
    ),
    `func drive() {\n${functions.flatMap(({ calls }) => calls).join('\n')}\n}\n`,
  ];
  return {
    name,
    files: {
      'main.go': goSource(imports, main.join('\n')),
      'driver.go': goSource([], driver.join('\n')),
    },
  };
}
