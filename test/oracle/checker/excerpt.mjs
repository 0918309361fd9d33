const FUNCTIONS_SHOWN = 8;
const PROBLEMS_SHOWN_A_LINE = 3;

export function splitDeclarations(source) {
  const declarations = [];
  source.split('\n').forEach((text, index) => {
    const start = /^(?:package|func|type|var) (?:\(\w+ \*?(\w+)\) )?(\w+)/.exec(text);
    const names = start?.slice(1).filter(Boolean);
    if (names) declarations.push({ names, firstLine: index + 1, lines: [] });
    declarations.at(-1)?.lines.push(text);
  });
  return declarations;
}

export const declarationAt = (declarations, line) =>
  declarations.findLast(({ firstLine }) => firstLine <= line);

function annotate({ firstLine, lines }, failures) {
  const annotated = lines.flatMap((text, index) => [
    `${String(firstLine + index).padStart(5)}  ${text}`,
    ...failures
      .filter(({ line }) => line === firstLine + index)
      .slice(0, PROBLEMS_SHOWN_A_LINE)
      .map(({ problem }) => `  ^^^  ${problem}`),
  ]);
  return annotated.slice(0, -1).join('\n');
}

function withCallees(declaration, declarations) {
  const words = new Set(declaration.lines.join('\n').match(/\w+/g));
  const callees = declarations.filter(
    (other) => other !== declaration && other.names.every((name) => words.has(name)),
  );
  return [declaration, ...callees];
}

/** The source of each function at fault and of what it names, with the problems in place. */
export function describeFailures(program, failures, limit = FUNCTIONS_SHOWN) {
  const declarations = splitDeclarations(program.files['main.go']);
  const faulty = [...new Set(failures.map(({ line }) => declarationAt(declarations, line)))];
  const shortestFirst = faulty.sort((first, second) => first.lines.length - second.lines.length);
  const excerpts = shortestFirst.slice(0, limit).map((declaration) =>
    withCallees(declaration, declarations)
      .map((shown) => annotate(shown, failures))
      .join('\n'),
  );
  const heading = `${program.name}: ${failures.length} problems in ${faulty.length} functions`;
  return [heading, ...excerpts].join('\n\n');
}

export function assertNoFailures(program, failures) {
  if (failures.length > 0) throw new Error(describeFailures(program, failures));
}
