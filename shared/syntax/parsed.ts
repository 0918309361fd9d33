// One parsed piece of a file, which moves along when the text before it is edited.
import { type Movable, nodesIn } from './edit';
import { type Parser, PastLimit, SyntaxProblem } from './parser';
import { parseLeniently } from './recovery';

export class Parsed<T> {
  readonly node: T | undefined;
  private found: readonly SyntaxProblem[];
  private nodes: readonly Movable[] | undefined;

  /** `text` stands in its file at `start`. */
  constructor(text: string, start: number, grammar: (parser: Parser) => T) {
    const { node, problems } = parseLeniently(text, start, grammar);
    this.node = node;
    this.found = problems;
  }

  get problems(): readonly SyntaxProblem[] {
    return this.found;
  }

  move(by: number): void {
    for (const node of (this.nodes ??= nodesIn(this.node))) {
      node.start += by;
      node.end += by;
    }
    if (this.found.length > 0)
      this.found = this.found.map(
        (problem) =>
          new (problem instanceof PastLimit ? PastLimit : SyntaxProblem)(
            problem.offset + by,
            problem.message,
          ),
      );
  }
}
