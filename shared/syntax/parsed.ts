// One parsed piece of a declaration. When edits move the declaration, the tree follows on its next use,
// so that a key costs the same in a file of any size.
import type { Span } from './ast';
import { type Movable, nodesIn } from './edit';
import { type Parser, PastLimit, SyntaxProblem } from './parser';
import { parseLeniently } from './recovery';

export class Parsed<T> {
  private readonly root: T | undefined;
  private readonly found: readonly SyntaxProblem[];
  /** Where the declaration started when it was parsed, and when the tree last followed it. */
  private readonly parsedAt: number;
  private followedTo: number;
  private nodes: readonly Movable[] | undefined;

  /** `text` stands in its file at `start`. */
  constructor(
    private readonly declaration: Span,
    text: string,
    start: number,
    grammar: (parser: Parser) => T,
  ) {
    const { node, problems } = parseLeniently(text, start, grammar);
    this.root = node;
    this.found = problems;
    this.parsedAt = this.followedTo = declaration.start;
  }

  get tree(): T | undefined {
    this.follow();
    return this.root;
  }

  get problems(): readonly SyntaxProblem[] {
    const moved = this.declaration.start - this.parsedAt;
    return this.found.map(
      (problem) =>
        new (problem instanceof PastLimit ? PastLimit : SyntaxProblem)(
          problem.offset + moved,
          problem.message,
        ),
    );
  }

  follow(): void {
    const moved = this.declaration.start - this.followedTo;
    if (moved === 0) return;
    this.followedTo += moved;
    for (const node of (this.nodes ??= nodesIn(this.root))) {
      node.start += moved;
      node.end += moved;
    }
  }
}
