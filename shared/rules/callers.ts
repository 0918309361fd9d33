// The calls of a function, where all of them are in sight.
import type { Call, Span } from '../syntax/ast';
import { addTo } from '../syntax/grouping';
import type { Lines } from '../syntax/lines';
import { occurrencesOf } from '../syntax/occurrences';
import { Scanner } from '../syntax/scanner';
import { itemsBetween, spanAt } from '../syntax/search';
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
      const { byCallee, words } = surveyOf(home, span);
      const found = byCallee.get(declared) ?? [];
      // Any other mention may be a function value, or an interface that it has to fit.
      const accounted = found.length + Number(span === declared.outline);
      if ((words.get(name) ?? 0) !== accounted) return undefined;
      for (const call of found) calls.push(call);
    }
  }
  return calls;
}

/** What one declaration calls, and how often it has each name. */
interface Survey {
  readonly byCallee: Map<GoFunction, Caller[]>;
  readonly words: Map<string, number>;
}

/** One declaration may call thousands of functions that each ask. */
const surveys = new WeakMap<Lines, { home: FileScope; bySpan: Map<Span, Survey> }>();

function surveyOf(home: FileScope, span: Span): Survey {
  const { file } = home;
  const units = itemsBetween(unitsOf(home), span.start, span.end, ({ start }) => start);
  // Checked each time, which records that the asker's result rests on them.
  const infos = units.map((unit) => unit.check());
  const kept = surveys.get(file.lines);
  const bySpan = kept?.home === home ? kept.bySpan : new Map<Span, Survey>();
  const known = bySpan.get(span);
  if (known) return known;

  const survey: Survey = { byCallee: new Map(), words: wordsIn(file.textOf(span)) };
  surveys.set(file.lines, { home, bySpan: bySpan.set(span, survey) });
  for (const info of infos) {
    const [routine] = info?.routines.values() ?? [];
    if (!info || !routine) continue;
    walk(routine.body, (call) => {
      const callee = call.kind === 'call' ? calleeOf(info, call) : undefined;
      if (call.kind !== 'call' || !callee) return;
      addTo(survey.byCallee, callee, { editor: { info, routine, file }, call });
    });
  }
  return survey;
}

function wordsIn(text: string): Map<string, number> {
  const scanner = new Scanner(text);
  const counts = new Map<string, number>();
  while (scanner.next() !== 'eof')
    if (scanner.kind === 'word') counts.set(scanner.token, (counts.get(scanner.token) ?? 0) + 1);
  return counts;
}
