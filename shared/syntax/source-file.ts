// One Go file. Each declaration is parsed the first time someone asks for it, and stays parsed
// while other declarations are edited.
import type { Block, FunctionHeader, ImportSpec, Span, Spec } from './ast';
import {
  keepsDeclarations,
  type Movable,
  namesAround,
  nextEditTime,
  type Splice,
  spliceBetween,
} from './edit';
import { Lines } from './lines';
import { type FunctionOutline, type GroupOutline, type Outline, outlineOf } from './outline';
import { parseHeader, parseSpecs } from './parse-declaration';
import { parseBlock } from './parse-statement';
import { Parsed } from './parsed';
import { type Parser, PastLimit, type SyntaxProblem } from './parser';
import { Scanner } from './scanner';

/** Past this many names in its edits, a file starts afresh, so that their list cannot grow for ever. */
const MOST_EDITED_NAMES = 4000;

export class SourceFile {
  private readonly headers = new Map<FunctionOutline, Parsed<FunctionHeader>>();
  private readonly bodies = new Map<FunctionOutline, Parsed<Block>>();
  private readonly groups = new Map<GroupOutline, Parsed<Spec[]>>();
  /** When a line with each name was last edited. */
  private readonly editedNames = new Map<string, number>();
  private outlined: Outline | undefined;
  private lineMap: Lines | undefined;
  private importList: ImportSpec[] | undefined;

  constructor(
    readonly path: string,
    private content: string,
  ) {}

  get text(): string {
    return this.content;
  }

  get outline(): Outline {
    return (this.outlined ??= outlineOf(this.text));
  }

  /** A new object after each edit, so what is worked out from the whole text can be kept by it. */
  get lines(): Lines {
    return (this.lineMap ??= new Lines(this.text));
  }

  get lineBreak(): string {
    return this.text[this.text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
  }

  /** The text before the package clause, where build constraints are. */
  get preamble(): string {
    // Many files are needed for nothing else, and so are not worth outlining.
    const first = new Scanner(this.text);
    first.next();
    return this.text.slice(0, first.token === 'package' ? first.start : this.outline.packageStart);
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
    return this.parse(
      this.headers,
      outline,
      outline.start,
      outline.bodyStart ?? outline.end,
      parseHeader,
    );
  }

  body(outline: FunctionOutline): Block | undefined {
    const { bodyStart, end } = outline;
    return bodyStart === undefined
      ? undefined
      : this.parse(this.bodies, outline, bodyStart, end, parseBlock);
  }

  specs(outline: GroupOutline): Spec[] {
    return this.parse(this.groups, outline, outline.start, outline.end, parseSpecs) ?? [];
  }

  /** The declarations, among those parsed so far, that are too long or nested too deeply. */
  get limitsHit(): SyntaxProblem[] {
    return this.problemsSoFar().filter((problem) => problem instanceof PastLimit);
  }

  /** Parses the whole file and lists what is wrong with it, in source order. */
  problems(): SyntaxProblem[] {
    const { functions, groups, strays, packageName } = this.outline;
    for (const outline of functions) {
      this.header(outline);
      this.body(outline);
    }
    for (const outline of groups) this.specs(outline);
    const problems = [
      ...this.problemsSoFar(),
      ...strays.map((offset) => ({ offset, message: 'expected a declaration' })),
    ];
    if (packageName === undefined)
      problems.unshift({ offset: 0, message: 'expected a package clause' });
    return problems.sort(byOffset);
  }

  /**
   * Takes on `text` and returns true, if that differs only in one function's body or between
   * declarations. All other trees stay the same objects.
   */
  edit(text: string): boolean {
    const splice = spliceBetween(this.text, text);
    const { functions, groups } = this.outline;
    if (
      this.editedNames.size > MOST_EDITED_NAMES ||
      !keepsDeclarations(this.outline, this.text, text, splice)
    )
      return false;
    const time = nextEditTime();
    for (const name of namesAround(this.text, text, splice))
      this.editedNames.set(detached(name), time);
    // The comment above a function counts as a part of it.
    const edited = functions.find(({ end }) => splice.start < end);
    if (edited) {
      edited.editedAt = time;
      this.bodies.delete(edited);
    }
    for (const outline of [...functions, ...groups]) moveAlong(outline, splice);
    // Nothing records who holds the nodes of a global.
    for (const parsed of this.groups.values()) parsed.follow();
    this.content = text;
    this.lineMap = this.importList = undefined;
    return true;
  }

  /** Moves the function's trees to where it now is, for those who already hold their nodes. */
  follow(outline: FunctionOutline): void {
    this.headers.get(outline)?.follow();
    this.bodies.get(outline)?.follow();
  }

  /** A line that has or had this name in it was edited after `time`. */
  editedNameSince(name: string, time: number): boolean {
    return (this.editedNames.get(name) ?? 0) > time;
  }

  private problemsSoFar(): SyntaxProblem[] {
    const problems: SyntaxProblem[] = [];
    for (const trees of [this.headers, this.bodies, this.groups])
      for (const parsed of trees.values()) problems.push(...parsed.problems);
    return problems.sort(byOffset);
  }

  private parse<Key extends Span, T>(
    trees: Map<Key, Parsed<T>>,
    key: Key,
    start: number,
    end: number,
    grammar: (parser: Parser) => T,
  ): T | undefined {
    let parsed = trees.get(key);
    if (!parsed) {
      const text = this.text.slice(start, end);
      trees.set(
        key,
        (parsed = new Parsed(
          key,
          this.editedNames.size > 0 ? detached(text) : text,
          start,
          grammar,
        )),
      );
    }
    return parsed.tree;
  }
}

function byOffset(a: SyntaxProblem, b: SyntaxProblem): number {
  return a.offset - b.offset;
}

function moveAlong(
  outline: Movable & { bodyStart?: number },
  { start, end, growth }: Splice,
): void {
  if (outline.end > start) outline.end += growth;
  if (outline.start < end) return;
  outline.start += growth;
  if (outline.bodyStart !== undefined) outline.bodyStart += growth;
}

/** A copy, as a piece cut from a string keeps that version of the whole file alive. */
function detached(piece: string): string {
  return ` ${piece}`.slice(1);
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
