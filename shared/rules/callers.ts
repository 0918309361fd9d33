// The calls of a function, where all of them are in sight.
import type { Call } from '../syntax/ast';
import { Scanner } from '../syntax/scanner';
import { walk } from '../syntax/walk';
import { noteSought } from '../types/consulted';
import type { GoFunction } from '../types/function';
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
  let mentions = 0;
  for (const home of owner.files) {
    const { file } = home;
    mentions += tokensNamed(file.text, name);
    for (const unit of unitsOf(home).filter((each) => file.textOf(each).includes(name))) {
      const info = unit.check();
      const [routine] = info?.routines.values() ?? [];
      if (info && routine)
        walk(
          routine.body,
          (call) =>
            void (
              call.kind === 'call' &&
              calleeOf(info, call) === declared &&
              calls.push({ editor: { info, routine, file }, call })
            ),
        );
    }
  }
  // Any other mention may be a function value, or an interface that it has to fit.
  return mentions === calls.length + 1 ? calls : undefined;
}

function tokensNamed(text: string, name: string): number {
  const scanner = new Scanner(text, text.includes(name) ? 0 : text.length);
  let count = 0;
  while (scanner.next() !== 'eof')
    count += Number(scanner.kind === 'word' && scanner.token === name);
  return count;
}
