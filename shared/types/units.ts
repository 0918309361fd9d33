// The pieces of a file that hold statements: its functions, and the literals among its variables.
import type { FunctionLiteral, Span } from '../syntax/ast';
import { occurrencesOf } from '../syntax/occurrences';
import type { GroupOutline } from '../syntax/outline';
import { firstWhere, spanAt } from '../syntax/search';
import { walk } from '../syntax/walk';
import { checkExpression } from './check-expression';
import { Checker } from './checker';
import { Scope } from './entity';
import type { GoFunction } from './function';
import type { FileScope } from './package';
import { lazy } from './type';

export interface Unit extends Span {
  readonly name: string;
  readonly home: FileScope;
  readonly declared: GoFunction | undefined;
  /** Undefined without a body, or with one that cannot be parsed. */
  check(): Checker | undefined;
}

const cache = new WeakMap<FileScope, Unit[]>();

/** In source order. */
export function unitsOf(home: FileScope): readonly Unit[] {
  let units = cache.get(home);
  if (!units) {
    const literals = home.file.outline.groups.flatMap((group) => literalsIn(home, group));
    units = [...home.functions.map(unitOf), ...literals].sort((a, b) => a.start - b.start);
    cache.set(home, units);
  }
  return units;
}

export function unitAt(home: FileScope, offset: number): Unit | undefined {
  const units = unitsOf(home);
  const unit = units[firstWhere(units, ({ end }) => offset <= end)];
  return unit && unit.start <= offset ? unit : undefined;
}

/** Those whose text has the word, in source order. */
export function* unitsNaming(home: FileScope, word: string): Generator<Unit> {
  let last: Unit | undefined;
  for (const offset of occurrencesOf(home.file, word)) {
    const unit = spanAt(unitsOf(home), offset);
    if (unit && unit !== last) yield (last = unit);
  }
}

export function unitOf(declared: GoFunction): Unit {
  return new LiveUnit(
    declared.name,
    declared.home,
    declared,
    declared.outline,
    () => declared.check()?.info,
  );
}

/** Its place follows the edits to its file. */
class LiveUnit implements Unit {
  constructor(
    readonly name: string,
    readonly home: FileScope,
    readonly declared: GoFunction | undefined,
    private readonly span: Span,
    readonly check: Unit['check'],
  ) {}

  get start(): number {
    return this.span.start;
  }

  get end(): number {
    return this.span.end;
  }
}

function literalsIn(home: FileScope, group: GroupOutline): Unit[] {
  if (group.keyword !== 'var' || !/\bfunc\s*\(/.test(home.file.textOf(group))) return [];
  const units: Unit[] = [];
  for (const spec of home.file.specs(group)) {
    const name = spec.kind === 'var' ? (spec.names[0]?.name ?? '_') : '_';
    walk(spec, (node) => {
      if (node.kind !== 'function') return true;
      units.push(
        new LiveUnit(
          name,
          home,
          undefined,
          node,
          lazy(undefined, () => checkLiteral(home, node)),
        ),
      );
      return false;
    });
  }
  return units;
}

function checkLiteral(home: FileScope, literal: FunctionLiteral): Checker {
  const info = new Checker(home);
  checkExpression(literal, info, new Scope(home, {}));
  return info;
}
