// How a slice grows over the iterations of a loop, and what that costs.
import { bytesText } from '../../../runtime/bytes';
import type { AppendEvent } from '../../../simulator/events';
import type { Visit } from '../../../simulator/result';
import { printType } from '../../../types/print';
import { layoutOf } from '../../../types/sizes';
import { counted, grouped } from '../../words';
import type { GrowthPlot, PlotPoint, Sentence } from '../model';
import { courseOf, lapsOf } from './laps';
import { code, quoted, say } from './source';
import type { Step } from './timeline';

/** Fewer make no curve. */
const FEWEST_APPENDS = 5;

interface Sample extends PlotPoint {
  readonly event: AppendEvent;
  readonly oldLen: number;
  readonly oldCap: number;
}

/** Undefined unless the step appends, and each such append goes on where the one before it ended. */
export function plotOf(step: Step, shown: Visit): GrowthPlot | undefined {
  const course = courseOf(step, shown.lap);
  const model = appendOf(shown);
  const [subject] = model?.site.node.kind === 'call' ? model.site.node.args : [];
  if (!course || !model || !subject) return undefined;
  const executions = course.steps.filter(({ node }) => node === step.node);
  const fromStart = (build: 'plainBuild' | 'debugBuild') => {
    const samples: Sample[] = [];
    for (const each of executions) {
      const sample = sampleOf(
        each,
        each === step ? [shown] : each.visits.filter(({ after }) => after[build]),
        samples.at(-1),
      );
      if (!sample) break;
      samples.push(sample);
    }
    return samples;
  };
  const samples = shown.after.plainBuild
    ? fromStart('plainBuild')
    : shown.after.debugBuild
      ? fromStart('debugBuild')
      : [];
  const [first, last] = [samples[0], samples.at(-1)];
  if (!first || !last || samples.length < FEWEST_APPENDS) return undefined;
  const whole = course.finished && samples.length === executions.length;
  const current = samples[executions.indexOf(step)];
  const point = ({ iteration, len, cap }: PlotPoint) => ({ iteration, len, cap });
  return {
    title: `Growth of ${quoted(model.site.file, subject, 30)} in ${whole ? 'this loop' : `the first ${grouped(last.iteration)} iterations`}`,
    points: corners([
      { iteration: 0, len: first.oldLen, cap: first.oldCap },
      ...samples.map(point),
    ]),
    current: current && point(current),
    summary: describeCost(samples, last, shown),
  };
}

function appendOf({ after, activation }: Visit): AppendEvent | undefined {
  return after.recent
    .filter((event) => event.kind === 'append')
    .findLast(({ site }) => site.caller === activation.call);
}

/** The one way in which the step's append follows on `previous`. */
function sampleOf(
  step: Step,
  visits: readonly Visit[],
  previous: Sample | undefined,
): Sample | undefined {
  const [lap] = lapsOf(step);
  const samples = visits.map((visit) => {
    const event = appendOf(visit);
    if (!event || !lap || lap.summary || event.outcome === 'either') return undefined;
    const { base, result, knowledge } = event;
    const numbers = [base.len, base.cap, result.len, result.cap].map((term) =>
      knowledge.constant(term),
    );
    const [oldLen = 0, oldCap = 0, len = 0, cap = 0] = numbers.map(Number);
    const follows = !previous || (previous.len === oldLen && previous.cap === oldCap);
    return follows && Number.isSafeInteger(oldLen + oldCap + len + cap)
      ? { event, iteration: lap.number, oldLen, oldCap, len, cap }
      : undefined;
  });
  const [first] = samples;
  return samples.every((each) => each && each.len === first?.len && each.cap === first.cap)
    ? first
    : undefined;
}

/** Leaves out the points that lie on a straight line between their neighbours. */
function corners(points: readonly PlotPoint[]): PlotPoint[] {
  return points.filter((point, at) => {
    const [before, after] = [points[at - 1], points[at + 1]];
    if (!before || !after || before.cap !== point.cap) return true;
    return (
      (point.len - before.len) * (after.iteration - point.iteration) !==
      (after.len - point.len) * (point.iteration - before.iteration)
    );
  });
}

function describeCost(
  samples: readonly Sample[],
  { len, event }: Sample,
  { after, activation }: Visit,
): Sentence[] {
  const moves = samples.filter((each) => each.event.outcome === 'grows');
  if (moves.length === 0) return [say`It has room throughout: nothing is allocated or copied.`];
  const { element } = event.base;
  const size = layoutOf(element, after.target)?.size;
  if (!size) return [];
  const onHeap = moves.filter((each) => each.event.storage === 'heap' || !after.plainBuild);
  const total = (pick: (sample: Sample) => number) =>
    onHeap.reduce((sum, each) => sum + BigInt(pick(each)) * size, 0n);
  const [allocated, copied, needed] = [
    total(({ cap }) => cap),
    total(({ oldLen }) => oldLen),
    BigInt(len) * size,
  ];
  const made = `make([]${printType(element, activation.info.home.owner.path)}, ${samples[0]?.oldLen}, ${len})`;
  const atMost = after.plainBuild && onHeap.some((each) => each.event.mayBeOnStack);
  const stack = onHeap.length < moves.length ? ', after a start on the stack' : '';
  return [
    say`${atMost ? 'Up to ' : ''}${counted(onHeap.length, 'allocation')} of ${bytesText(allocated)} in all${stack}; ${bytesText(copied)} copied.`,
    ...(onHeap.length > 1 && allocated > needed
      ? [
          say`${code(made)} needs one, of ${bytesText(needed)}: it saves about ${bytesText(allocated - needed)} and all the copying.`,
        ]
      : []),
  ];
}
