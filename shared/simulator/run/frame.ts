// One activation of a function, and what its current statement has done so far.
import type { Expression, Jump, Node } from '../../syntax/ast';
import type { Checker, Routine } from '../../types/checker';
import type { Variable } from '../../types/entity';
import { type Bindings, substitute } from '../../types/generics';
import type { Type } from '../../types/type';
import { isModel } from '../library/models';
import type { State } from '../memory/state';
import type { Site, Value } from '../memory/value';
import type { Activation, Lap } from '../result';

export interface PendingJump {
  readonly keyword: Jump['keyword'] | 'return';
  readonly label: string | undefined;
  readonly state: State;
}

export class Frame implements Activation {
  readonly depth: number;
  readonly modelled: boolean;
  /** Paths that have left their statement, until the statement that they go to claims them. */
  jumps: PendingJump[] = [];
  /** The results of the current statement's calls, which run before its other operands are read. */
  ready: Map<Expression, Value> | undefined;
  /** Each of those calls, with the state before it. */
  earlier: { readonly call: Node; readonly state: State }[] = [];
  /** The values of the current statement's subexpressions; without visits, only those that hold references. */
  operands: Map<Expression, Value> | undefined;
  lap: Lap | undefined;
  /** The iteration in which some path first took the stack buffer of a variable, or of an append. */
  buffersTaken: Map<Variable | Node, Lap | undefined> | undefined;
  private hidden: Map<object, number> | undefined;

  constructor(
    readonly info: Checker,
    readonly routine: Routine,
    readonly bindings: Bindings,
    readonly parent?: Frame,
    readonly call?: Site,
    readonly callerLocals?: State['locals'],
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.modelled = isModel(info.home.owner);
  }

  /** How many of the calls that led here went into the user's code. */
  get userDepth(): number {
    return this.parent ? this.parent.userDepth + Number(!this.modelled) : 0;
  }

  isInside(routine: Routine): boolean {
    return this.routine === routine || (this.parent?.isInside(routine) ?? false);
  }

  typeOf(node: Expression): Type {
    return substitute(this.info.meaningOf(node).type, this.bindings);
  }

  typeOfVariable(variable: Variable): Type {
    return substitute(variable.type(), this.bindings);
  }

  site(node: Node): Site {
    return { node, file: this.info.home.file, caller: this.call, modelled: this.modelled };
  }

  /** A slot for something that the source does not name, such as a range loop's position. */
  hiddenSlot(key: object): number {
    this.hidden ??= new Map();
    let slot = this.hidden.get(key);
    if (slot === undefined)
      this.hidden.set(key, (slot = this.info.variables.length + this.hidden.size));
    return slot;
  }
}
