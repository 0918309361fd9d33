// What the panel is asking about, and how that changes with the cursor, the text and the controls.
import type { DiagramAnswer, DiagramQuery, Spot, WhatIf } from '../../shared/protocol/diagram';
import type { Edit, Place, Position } from '../../shared/views/diagram/model';

export class Inquiry {
  caller: Place | undefined;
  whatIf: WhatIf = { append: { name: '', count: '1' } };
  private spot: Spot | undefined;
  private step: number | undefined;
  private path: number | undefined;
  /** The statement that was stepped to, for when step ids lose their meaning. */
  private reached: Position | undefined;
  private subject: string | undefined;

  get query(): DiagramQuery | undefined {
    const { spot, caller, step, path, whatIf } = this;
    return spot && { ...spot, caller, step, path, whatIf };
  }

  /** The statement that is shown, in a form that outlasts step ids. */
  get anchor(): Spot | undefined {
    return this.spot && { ...this.spot, position: this.reached ?? this.spot.position };
  }

  get stepped(): boolean {
    return this.step !== undefined;
  }

  moveTo(spot: Spot): void {
    this.spot = spot;
    this.step = this.path = this.reached = undefined;
  }

  stepTo(step: number, path?: number): void {
    this.step = step;
    this.path = path;
  }

  calledFrom(caller: Place | undefined): void {
    this.restart();
    this.caller = caller;
  }

  suppose(change: WhatIf): void {
    if (!change.append) this.restart();
    this.whatIf = { ...this.whatIf, ...change };
  }

  reset(): void {
    this.calledFrom(undefined);
    this.whatIf = { append: this.whatIf.append };
  }

  /** The places that are remembered move with the text around them. */
  edited(edits: readonly Edit[]): void {
    this.restart();
    for (const edit of edits) {
      const { spot, caller } = this;
      if (spot?.file === edit.file) this.spot = { ...spot, position: shifted(spot.position, edit) };
      if (caller?.file === edit.file)
        this.caller = {
          ...caller,
          start: shifted(caller.start, edit),
          end: shifted(caller.end, edit),
        };
    }
  }

  /** False if the answer rests on a caller or assumptions that were meant for another function. */
  accept(answer: DiagramAnswer): boolean {
    const elsewhere = answer.subject !== undefined && answer.subject !== this.subject;
    this.subject = answer.subject ?? this.subject;
    if (elsewhere && (this.caller || this.whatIf.assume !== undefined)) {
      this.caller = undefined;
      this.whatIf = { ...this.whatIf, assume: undefined };
      return false;
    }
    if (
      answer.kind === 'diagram' &&
      this.stepped &&
      !this.caller &&
      answer.controls.out === undefined
    )
      this.reached = answer.diagram.place.start;
    return true;
  }

  /** Step ids hold only for one text, one caller and one set of assumptions. */
  restart(): void {
    const { anchor } = this;
    if (anchor) this.moveTo(anchor);
  }
}

function shifted(position: Position, { start, end, text }: Edit): Position {
  const before = (a: Position, b: Position) =>
    a.line < b.line || (a.line === b.line && a.character < b.character);
  if (before(position, end)) return before(position, start) ? position : start;
  const lines = text.split('\n');
  const line = position.line + lines.length - 1 - (end.line - start.line);
  if (position.line > end.line) return { line, character: position.character };
  const lead = (lines.length === 1 ? start.character : 0) + (lines.at(-1)?.length ?? 0);
  return { line, character: lead + position.character - end.character };
}
