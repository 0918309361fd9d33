// One version of one Go file. Each declaration is parsed the first time someone asks for it.
import type { Block, FunctionHeader, ImportSpec, Span, Spec } from './ast';
import { conversionOf, toHeader, toSpecs } from './convert-statement';
import { Lines } from './lines';
import { type FunctionOutline, type GroupOutline, type Outline, outlineOf } from './outline';
import { mask, parseLeniently } from './recovery';
import { Scanner } from './scanner';
import { child, type Concrete, TooDeep } from './tree-sitter';

export interface SyntaxProblem {
  offset: number;
  message: string;
}

const BODY_PREFIX = 'func _()';

export class SourceFile {
  readonly outline: Outline;
  /** The declarations, among those parsed so far, that are nested too deeply. */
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
    if (!this.headers.has(outline)) this.headers.set(outline, this.parseHeader(outline));
    return this.headers.get(outline);
  }

  body(outline: FunctionOutline): Block | undefined {
    if (!this.bodies.has(outline)) this.bodies.set(outline, this.parseBody(outline));
    return this.bodies.get(outline);
  }

  specs(outline: GroupOutline): Spec[] {
    let specs = this.groups.get(outline);
    if (!specs) {
      const parsed = this.parse(this.textOf(outline), outline.start);
      specs = parsed && outline.keyword !== 'import' ? toSpecs(parsed.node, parsed.from) : [];
      this.groups.set(outline, specs);
    }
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

  private parseHeader(outline: FunctionOutline): FunctionHeader | undefined {
    const { start, methodTypeParameters: list } = outline;
    const text = this.text.slice(start, outline.bodyStart ?? outline.end);
    const read = (masked: string) => {
      const parsed = this.parse(masked, start);
      return parsed && /^(?:function|method)_declaration$/.test(parsed.node.type)
        ? toHeader(parsed.node, parsed.from)
        : undefined;
    };
    if (!list) return read(text);
    // The grammar knows methods and generic functions, but not both at once.
    const method = read(mask(text, { start: list.start - start, end: list.end - start }));
    const generic = read(mask(text, { start: 'func'.length, end: outline.nameStart - start }));
    return method && generic && { ...method, typeParameters: generic.typeParameters };
  }

  private parseBody({ bodyStart, end }: FunctionOutline): Block | undefined {
    if (bodyStart === undefined) return undefined;
    const parsed = this.parse(
      BODY_PREFIX + this.text.slice(bodyStart, end),
      bodyStart - BODY_PREFIX.length,
    );
    const body = parsed && child(parsed.node, 'body');
    return body && parsed.from.block(body);
  }

  private parse(text: string, shift: number) {
    try {
      const { root, unparsed, errors } = parseLeniently(`${text}\n`, shift);
      this.found.push(...errors.map((offset) => ({ offset, message: 'syntax error' })));
      const node: Concrete | undefined = root?.children[0];
      return node && { node, from: conversionOf(this.text, unparsed) };
    } catch (error) {
      if (!(error instanceof TooDeep)) throw error;
      this.limitsHit.push({ offset: error.offset, message: error.message });
      return undefined;
    }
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
