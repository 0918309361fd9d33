// The loops of a run: which steps belong to one execution of a loop, and what an iteration is called.
import type { Lap, Visit } from '../../../simulator/result';
import type { Node } from '../../../syntax/ast';
import { encloses } from '../../../syntax/walk';
import { grouped } from '../../words';
import type { Run, Step } from './timeline';

/** One execution of a loop, from its first test to its exit. */
export interface Course {
  readonly steps: Step[];
  iterations: number;
  /** It was followed to its end, iteration by iteration. */
  finished: boolean;
}

const known = new WeakMap<Run, Map<Lap, Course>>();

/** The innermost loop's first. */
export function lapsOf({ visits: [visit] }: Step): Lap[] {
  return lapsAround(visit);
}

export function lapsAround(visit: Visit | undefined): Lap[] {
  const laps: Lap[] = [];
  for (let lap = visit?.lap; lap; lap = lap.outer) laps.push(lap);
  return laps;
}

/** It stands for one execution of its statement, and not for many. */
export function isExact(step: Step): boolean {
  return lapsOf(step).every(({ summary }) => !summary);
}

export function courseOf({ run }: Step, lap: Lap | undefined): Course | undefined {
  let courses = known.get(run);
  if (!courses) known.set(run, (courses = findCourses(run)));
  return lap && courses.get(lap);
}

export function describeLap(step: Step, lap: Lap): string {
  const number = grouped(lap.number);
  if (isTest(lap, step.node)) return `test ${number}${lap.summary ? ' or a later one' : ''}`;
  if (lap.summary) return lap.number === 1 ? 'any iteration' : `iteration ${number} and later`;
  const course = courseOf(step, lap);
  return `iteration ${number}${course?.finished ? ` of ${grouped(course.iterations)}` : ''}`;
}

function findCourses({ steps }: Run): Map<Lap, Course> {
  const courses = new Map<Lap, Course>();
  const latest = new Map<Node, { outer: Lap | undefined; course: Course }>();
  for (const step of steps) {
    for (const lap of lapsOf(step)) {
      const { loop, outer, number, summary } = lap;
      const open = latest.get(loop);
      const course =
        open && open.outer === outer ? open.course : { steps: [], iterations: 0, finished: true };
      latest.set(loop, { outer, course });
      courses.set(lap, course);
      course.steps.push(step);
      course.finished &&= !summary;
      if (!isTest(lap, step.node)) course.iterations = number;
    }
  }
  return courses;
}

function isTest({ loop }: Lap, node: Node): boolean {
  return loop.kind === 'for' && loop.condition !== undefined && encloses(loop.condition, node);
}
