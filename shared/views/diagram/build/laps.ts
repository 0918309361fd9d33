// Which iteration of its loops each step belongs to. The simulator runs a loop iteration by
// iteration as far as it can, and then once more for all that remain; so only the last pass is in doubt.
import { decide } from '../../../simulator/numbers/condition';
import type { Expression, For, Node, Range } from '../../../syntax/ast';
import { encloses, pathTo } from '../../../syntax/walk';
import { grouped } from '../../words';
import { positionIn, type Run, type Step } from './timeline';

/** One execution of a loop, from its first test to its exit. */
export interface Course {
  readonly loop: For | Range;
  readonly steps: Step[];
  passes: number;
  /** Its last pass is one iteration, and does not stand for later ones too. */
  finished: boolean;
}

export interface Lap {
  readonly course: Course;
  /** How many passes have begun. */
  readonly number: number;
  /** The step is a test between two passes. */
  readonly testing: boolean;
}

const known = new WeakMap<Run, Map<Step, Lap[]>>();

/** The outermost loop's first. */
export function lapsOf(step: Step): readonly Lap[] {
  let laps = known.get(step.run);
  if (!laps) known.set(step.run, (laps = findLaps(step.run)));
  return laps.get(step) ?? [];
}

/** It stands for exactly one moment of the loop. */
export function isExact({ course, number, testing }: Lap): boolean {
  return isCounted(course) && (course.finished || number + Number(testing) < course.passes);
}

export function describeLap(lap: Lap): string {
  const { course, number, testing } = lap;
  if (!isCounted(course)) return 'in one pass of the loop';
  if (testing) return `test ${grouped(number + 1)}${isExact(lap) ? '' : ' or a later one'}`;
  if (!isExact(lap))
    return number === 1 ? 'any iteration' : `iteration ${grouped(number)} and later`;
  return `iteration ${grouped(number)}${course.finished ? ` of ${grouped(course.passes)}` : ''}`;
}

/** A bare `for` that starts with another loop leaves no mark where one of its passes begins. */
function isCounted({ loop, steps: [first] }: Course): boolean {
  if (loop.kind === 'range' || loop.condition || loop.post || !first) return true;
  const above = pathTo(loop.body, first.node.start).slice(1);
  const skippable = ({ kind }: Node) => kind === 'clause' || kind === 'labeled';
  return !above.some((node) => skippable(node) || (node.kind === 'for' && !node.init));
}

function findLaps({ steps, activation }: Run): Map<Step, Lap[]> {
  const laps = new Map<Step, Lap[]>();
  const loopsAround = new Map<Node, (For | Range)[]>();
  const courses = new Set<Course>();
  let open: Course[] = [];
  for (const step of steps.filter(({ entry }) => !entry)) {
    const { node } = step;
    let loops = loopsAround.get(node);
    if (!loops) {
      const all = pathTo(activation.routine.body, node.start).filter(
        (each) => each.kind === 'for' || each.kind === 'range',
      );
      loopsAround.set(node, (loops = all.filter((loop) => loop === node || repeats(loop, node))));
    }
    const before = open;
    open = loops.map((loop, depth) =>
      before[depth]?.loop === loop
        ? before[depth]
        : { loop, steps: [], passes: 0, finished: false },
    );
    laps.set(
      step,
      open.map((course) => {
        if (beginsPass(course, node)) course.passes++;
        course.steps.push(step);
        courses.add(course);
        return { course, number: course.passes, testing: isTest(course.loop, node) };
      }),
    );
  }
  for (const course of courses) course.finished = isFinished(course);
  return laps;
}

function repeats(loop: For | Range, node: Node): boolean {
  return (
    encloses(loop.body, node) || isTest(loop, node) || (loop.kind === 'for' && loop.post === node)
  );
}

function isTest(loop: For | Range, node: Node): boolean {
  return loop.kind === 'for' && loop.condition !== undefined && encloses(loop.condition, node);
}

function beginsPass({ loop, steps }: Course, node: Node): boolean {
  if (loop.kind === 'range') return node === loop;
  const previous = steps.at(-1)?.node;
  if (isTest(loop, node)) return false;
  if (!previous) return true;
  return loop.condition || loop.post
    ? isTest(loop, previous) || previous === loop.post
    : node === steps[0]?.node;
}

function isFinished({ loop, steps }: Course): boolean {
  if (loop.kind === 'range') {
    const visits = steps.findLast(({ node }) => node === loop)?.visits ?? [];
    return visits.every((visit) => {
      const [from, to] = [positionIn(visit), positionIn({ ...visit, before: visit.after })];
      return from !== undefined && to !== undefined && from < to;
    });
  }
  const tests = steps.slice(steps.findLastIndex(({ node }) => !isTest(loop, node)) + 1);
  const goesRound = tests.length > 0 || steps.at(-1)?.node === loop.post;
  if (!goesRound) return loop.condition !== undefined || loop.post !== undefined;
  return (
    loop.condition !== undefined && tests.length > 0 && alwaysGives(false, loop.condition, tests)
  );
}

function alwaysGives(answer: boolean, node: Expression, tests: readonly Step[]): boolean {
  if (node.kind === 'paren') return alwaysGives(answer, node.operand, tests);
  if (node.kind === 'unary' && node.operator === '!')
    return alwaysGives(!answer, node.operand, tests);
  if (node.kind === 'binary' && (node.operator === '&&' || node.operator === '||')) {
    const [left, right] = [node.left, node.right].map((side) => alwaysGives(answer, side, tests));
    return Boolean(answer === (node.operator === '||') ? left || right : left && right);
  }
  const visits = tests.flatMap((step) => (step.node === node ? step.visits : []));
  return (
    visits.length > 0 &&
    visits.every(({ operands, after }) => {
      const value = operands.get(node);
      return value?.kind === 'bool' && decide(after.knowledge, value.condition) === answer;
    })
  );
}
