// The parser's place in a piece of text, and the steps that all parts of the grammar share.
import type { BadStatement, Name, Span } from './ast';
import { Scanner } from './scanner';

/** Every later pass recurses over the tree, so its depth is bounded here, once. */
export const MAX_NESTING = 600;
/** In characters. Work on a function grows faster than its length, and Go's longest has 365,000. */
const MAX_BLOCK = 2 ** 20;

/** The parser stops at the first one. It is no Error: recovery makes many, and a stack trace is slow. */
export class SyntaxProblem {
  constructor(
    readonly offset: number,
    readonly message: string,
  ) {}
}

export class PastLimit extends SyntaxProblem {}

const NAME = /^[\p{L}_][\p{L}\p{Nd}_]*$/u;

export class Parser extends Scanner {
  /** Where the last token that was taken ends, in the file. */
  taken = 0;
  /** In the header of an `if`, `for` or `switch`, `T{` opens the block and not a literal. */
  inHeader = false;
  private depth = 0;
  /** The level of the deepest node in the current chain of operators. */
  private deepest = 0;
  private readonly unclaimed: Map<number, BadStatement> | undefined;

  constructor(
    text: string,
    /** Where `text` stands in its file. */
    private readonly shift: number,
    /** The broken lines that the placeholders at these offsets stand for. */
    unparsed?: ReadonlyMap<number, BadStatement>,
  ) {
    super(text);
    this.unclaimed = unparsed && new Map(unparsed);
    this.next();
  }

  /** Where the current token starts, in the file. */
  get offset(): number {
    return this.start + this.shift;
  }

  at(token: string): boolean {
    return this.token === token;
  }

  atEnd(): boolean {
    return this.kind === 'end' || this.kind === 'eof';
  }

  atName(): boolean {
    return this.kind === 'word';
  }

  take(): string {
    const { token } = this;
    this.taken = this.end + this.shift;
    this.next();
    return token;
  }

  accept(token: string): boolean {
    if (this.token !== token) return false;
    this.take();
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) this.fail(`'${token}'`);
  }

  /** Takes a semicolon or a line's end, which is never part of a node. */
  acceptEnd(): boolean {
    if (this.kind !== 'end') return false;
    this.next();
    return true;
  }

  name(): Name {
    if (this.kind !== 'word' || (this.isForeign && !NAME.test(this.token))) this.fail('a name');
    const start = this.offset;
    const name = this.take();
    return { kind: 'name', start, end: this.taken, name };
  }

  /** Items with commas between them, and perhaps after them, up to `closer`, which is taken. */
  commaList<T>(closer: string, item: (parser: Parser) => T): T[] {
    const { inHeader } = this;
    const items: T[] = [];
    this.inHeader = false;
    this.descend();
    while (!this.accept(closer)) {
      items.push(item(this));
      if (!this.accept(',') && !this.at(closer)) this.fail(`',' or '${closer}'`);
    }
    this.ascend();
    this.inHeader = inHeader;
    return items;
  }

  /** Items that each end with their line, up to `closer`, which is taken. */
  lineList<T>(closer: string, item: (parser: Parser) => T): T[] {
    const items: T[] = [];
    while (!this.accept(closer)) {
      items.push(item(this));
      if (!this.acceptEnd() && !this.at(closer)) this.fail('the end of the line');
    }
    return items;
  }

  /** A broken line that lies from `start` to the last token taken. Only the first to ask gets it. */
  claimBrokenLine(start: number): BadStatement | undefined {
    if (!this.unclaimed) return undefined;
    const [offset, line] = [...this.unclaimed].find(([at]) => start <= at && at < this.taken) ?? [];
    if (offset !== undefined) this.unclaimed.delete(offset);
    return line;
  }

  /** A scanner on the current token, to look ahead with. */
  lookAhead(): Scanner {
    const ahead = new Scanner(this.text, this.start);
    ahead.next();
    return ahead;
  }

  descend(): void {
    if (++this.depth > this.deepest) this.deepen();
  }

  ascend(): void {
    this.depth--;
  }

  /**
   * `a + b + c` and `a.b.c` are read in a loop, and each turn pushes all that came before one level
   * down: call `deepen` for each, and give the result to `endChain`.
   */
  startChain(): number {
    const outer = this.deepest;
    this.deepest = this.depth;
    return outer;
  }

  deepen(): void {
    if (++this.deepest > MAX_NESTING)
      throw new PastLimit(this.offset, `nested deeper than the limit of ${MAX_NESTING} levels`);
  }

  /** Call between the statements of the block that starts at `start`. */
  limitLength(start: number): void {
    if (this.offset - start > MAX_BLOCK)
      throw new PastLimit(start, `the body is longer than the limit of ${MAX_BLOCK / 2 ** 20} MiB`);
  }

  endChain(outer: number): void {
    if (outer > this.deepest) this.deepest = outer;
  }

  /** At the current token, unless the fault is in a `part` that was read before it. */
  fail(expected: string, part?: Span): never {
    throw new SyntaxProblem(part?.start ?? this.offset, `syntax error: expected ${expected}`);
  }
}
