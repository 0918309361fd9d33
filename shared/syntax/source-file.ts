// One version of one Go file. Each declaration is parsed the first time someone asks for it.
import type { Block, FunctionHeader, ImportSpec, Span, Spec } from './ast';
import { Lines } from './lines';
import { type FunctionOutline, type GroupOutline, type Outline, outlineOf } from './outline';
import { parseHeader, parseSpecs } from './parse-declaration';
import { parseBlock } from './parse-statement';
import { type Parser, type SyntaxProblem, PastLimit } from './parser';
import { parseLeniently } from './recovery';
import { Scanner } from './scanner';

export class SourceFile {
  readonly outline: Outline;
  /** The declarations, among those parsed so far, that are too long or nested too deeply. */
  readonly limitsHit: SyntaxProblem[] = [];
  private readonly found: SyntaxProblem[] = [];
  private readonly headers = new Map<FunctionOutline, FunctionHeader | undefined>();
  private readonly bodies = new Map<FunctionOutline, Block | undefined>();
  private readonly groups = new Map<GroupOutline, Spec[]>();
  private lineMap?: Lines;
  private importList?: ImportSpec[];

  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    this.outline = outlineOf(text);
  }

  get lines(): Lines {
    return (this.lineMap ??= new Lines(this.text));
  }

  get lineBreak(): string {
    return this.text[this.text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
  }

  /** The text before the package clause, where build constraints are. */
  get preamble(): string {
    return this.text.slice(0, this.outline.packageStart);
  }

  get imports(): ImportSpec[] {
    return (this.importList ??= this.outline.groups.flatMap((group) =>
      group.keyword === 'import' ? importsIn(this.text, group) : [],
    ));
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  header(outline: FunctionOutline): FunctionHeader | undefined {
    if (!this.headers.has(outline))
      this.headers.set(
        outline,
        this.parse(outline.start, outline.bodyStart ?? outline.end, parseHeader),
      );
    return this.headers.get(outline);
  }

  body(outline: FunctionOutline): Block | undefined {
    const { bodyStart, end } = outline;
    if (bodyStart !== undefined && !this.bodies.has(outline))
      this.bodies.set(outline, this.parse(bodyStart, end, parseBlock));
    return this.bodies.get(outline);
  }

  specs(outline: GroupOutline): Spec[] {
    let specs = this.groups.get(outline);
    if (!specs)
      this.groups.set(outline, (specs = this.parse(outline.start, outline.end, parseSpecs) ?? []));
    return specs;
  }

  /** Parses the whole file and lists what is wrong with it, in source order. */
  problems(): SyntaxProblem[] {
    const { functions, groups, strays, packageName } = this.outline;
    for (const outline of functions) if (this.header(outline)) this.body(outline);
    for (const outline of groups) this.specs(outline);
    const problems = [
      ...this.found,
      ...this.limitsHit,
      ...strays.map((offset) => ({ offset, message: 'expected a declaration' })),
    ];
    if (packageName === undefined)
      problems.unshift({ offset: 0, message: 'expected a package clause' });
    return problems.sort((a, b) => a.offset - b.offset);
  }

  private parse<T>(start: number, end: number, grammar: (parser: Parser) => T): T | undefined {
    const { node, problems } = parseLeniently(this.text.slice(start, end), start, grammar);
    for (const problem of problems)
      (problem instanceof PastLimit ? this.limitsHit : this.found).push(problem);
    return node;
  }
}

function importsIn(text: string, group: Span): ImportSpec[] {
  const imports: ImportSpec[] = [];
  const scanner = new Scanner(text, group.start + 'import'.length);
  let name: Span | undefined;
  while (scanner.next() !== 'eof' && scanner.start < group.end) {
    const { start, end, token } = scanner;
    if (scanner.kind === 'text') {
      imports.push({
        start: name?.start ?? start,
        end,
        path: token.slice(1, -1),
        name: name && text.slice(name.start, name.end),
      });
    }
    name = scanner.kind === 'word' || token === '.' ? { start, end } : undefined;
  }
  return imports;
}
