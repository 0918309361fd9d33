// The calls of a function, where all of them are in sight.
import type { Call, Span } from '../syntax/ast';
import { occurrencesOf } from '../syntax/occurrences';
import { Scanner } from '../syntax/scanner';
import { firstWhere, spanAt } from '../syntax/search';
import { walk } from '../syntax/walk';
import { noteSought } from '../types/consulted';
import type { GoFunction } from '../types/function';
import type { FileScope } from '../types/package';
import { calleeOf } from '../types/reading';
import { unitsOf } from '../types/units';
import { isExported } from './conventions';
import type { Editor } from './fixes/editor';

export interface Caller {
  editor: Editor;
  call: Call;
}

/** Undefined unless every use is a call that can be seen: it is not exported, or is in a program's own package. */
export function callsOf(declared: GoFunction): Caller[] | undefined {
  const { owner } = declared.home;
  const { name } = declared.outline;
  if (isExported(name) && owner.name !== 'main') return undefined;
  noteSought(name, owner);
  const calls: Caller[] = [];
  for (const home of owner.files) {
    const { functions, groups } = home.file.outline;
    let end = 0;
    for (const offset of occurrencesOf(home.file, name)) {
      const span = offset < end ? undefined : (spanAt(functions, offset) ?? spanAt(groups, offset));
      if (!span) continue;
      end = span.end;
      const found = callsIn(home, span, declared);
      // Any other mention may be a function value, or an interface that it has to fit.
      const accounted = found.length + Number(span === declared.outline);
      if (tokensNamed(home.file.textOf(span), name) !== accounted) return undefined;
      for (const call of found) calls.push(call);
    }
  }
  return calls;
}

function callsIn(home: FileScope, span: Span, declared: GoFunction): Caller[] {
  const units = unitsOf(home);
  const firstFrom = (offset: number) => firstWhere(units, ({ start }) => start >= offset);
  const calls: Caller[] = [];
  for (const unit of units.slice(firstFrom(span.start), firstFrom(span.end))) {
    const info = unit.check();
    const [routine] = info?.routines.values() ?? [];
    if (!info || !routine) continue;
    walk(routine.body, (call) => {
      if (call.kind === 'call' && calleeOf(info, call) === declared)
        calls.push({ editor: { info, routine, file: home.file }, call });
    });
  }
  return calls;
}

function tokensNamed(text: string, name: string): number {
  const scanner = new Scanner(text);
  let count = 0;
  while (scanner.next() !== 'eof')
    count += Number(scanner.kind === 'word' && scanner.token === name);
  return count;
}
