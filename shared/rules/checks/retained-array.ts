import { bytesText } from '../../runtime/bytes';
import type { HeapObject } from '../../simulator/memory/object';
import { outermost, type Site, visibleSite } from '../../simulator/memory/value';
import { plus } from '../../simulator/numbers/term';
import type { Simulation } from '../../simulator/result';
import { hazardsOf, type Retention } from '../../simulator/watch/hazards';
import { areRelated, type KeepMark } from '../../simulator/watch/marks';
import type { Expression, Node } from '../../syntax/ast';
import { encloses, some } from '../../syntax/walk';
import { builtinCalled } from '../../types/reading';
import { isInterface } from '../../types/relations';
import { layoutOf } from '../../types/sizes';
import { unknownType } from '../../types/type';
import { editorAt, editorOf, fix } from '../fixes/editor';
import { cloning } from '../fixes/slices';
import type { Report, Rule } from '../rule';
import { changesOf, isDeclaredIn, loopAround } from '../shapes';
import { actorAt, KEPT, liesInOneCallee, ownPlace, quote, quoteSite, story } from '../story';

export const retainedArray: Rule = {
  id: 'retained-array',
  severity: 'warning',
  doc: {
    summary: 'A small piece of a large array outlives the rest.',
    why: 'The garbage collector frees an array only as a whole, so any slice of it keeps all of it. Limiting the cap frees nothing; only a copy does. It is info where the size of the whole is not known.',
    bad: `func header(r io.Reader) []byte {
	image := make([]byte, 64<<20)
	r.Read(image)
	return image[:16]
}`,
    good: `func header(r io.Reader) []byte {
	image := make([]byte, 64<<20)
	r.Read(image)
	return slices.Clone(image[:16])
}`,
    quiet: [
      'A whole that is kept anyway.',
      'An empty slice that is there to be appended to.',
      'A block that a loop cuts into rows or pages.',
    ],
  },
  check(simulation) {
    const kept = hazardsOf(simulation, 'retention');
    return kept.flatMap((retention) =>
      kept.some(
        ({ slice, keep }) =>
          !slice.cut &&
          keep.site.node !== retention.keep.site.node &&
          areRelated(slice.array, retention.slice.array),
      )
        ? []
        : report(simulation, retention),
    );
  },
};

/** A piece is worth a warning if it holds this many bytes, and this many times its own size. */
const LARGE = 1n << 16n;
const RATIO = 16n;

function report(simulation: Simulation, { slice, keep, knowledge }: Retention): Report[] {
  const array = slice.array?.object;
  const size = layoutOf(slice.element, simulation.info.home.owner.target)?.size;
  if (
    !array ||
    !size ||
    !slice.cut ||
    (slice.cut.site.modelled && /Trim/.test(actorAt(slice.cut.site))) ||
    slice.appended ||
    knowledge.constant(slice.len) === 0n ||
    liesInOneCallee(keep.site, slice.cut.site)
  )
    return [];
  const total = array.cells && knowledge.constant(array.cells);
  const most = knowledge.bounds(slice.len).max;
  const origin = 'site' in array.origin ? array.origin.site : undefined;
  if (origin && liesInOneCallee(origin, slice.cut.site)) return [];
  if (origin && isCarvedUp(simulation, origin, slice.cut.site)) return [];
  const known = total !== undefined && total * size >= LARGE && most * RATIO <= total;
  const source = known
    ? origin
    : (array.notes.entire ?? (isLoaded(simulation, keep, array, size) ? origin : undefined));
  if (!source || (!known && knowledge.equal(slice.len, plus(slice.cut.parentEnd, -1n)))) return [];
  const name = keep.written
    ? quote(simulation.info.home.file, keep.written)
    : quoteSite(slice.cut.site);
  const cut = visibleSite(slice.cut.site);
  const isExact = knowledge.constant(slice.len) !== undefined;
  return [
    {
      ...ownPlace(keep.site),
      severity: known ? 'warning' : 'info',
      message: known
        ? `${name} uses ${isExact ? '' : 'at most '}${bytesText(most * size)}, and keeps all ${bytesText(total * size)} of its array alive`
        : `${name} keeps all that ${actorAt(source)} gave alive`,
      related: story(
        [source, 'the whole array comes from here'],
        [cut, 'a piece is cut here, without a copy'],
        [keep.site, `it is ${KEPT[keep.how]} here`],
      ),
      fixes: fix(
        'Keep a clone',
        'mends',
        keep.written
          ? cloning(editorOf(simulation), keep.written)
          : cloning(editorAt(simulation, cut), cut.node),
      ),
    },
  ];
}

/** A loop cuts piece after piece from a block that was made for that, as for the rows of a matrix. */
function isCarvedUp(simulation: Simulation, origin: Site, cut: Site): boolean {
  const { info } = simulation;
  const { node } = outermost(cut);
  const loop = loopAround(simulation, node);
  const made = outermost(origin).node;
  if (!loop || encloses(loop, made) || builtinCalled(info, made) !== 'make') return false;
  const moves = (part: Node) => isDeclaredIn(info, part, loop);
  return some(node, moves) || changesOf(info, node, loop).length > 0;
}

/** Bytes that a call fetched with a chance of failing, of which a loop collects pieces in a field. */
function isLoaded(
  simulation: Simulation,
  { how, variable }: KeepMark,
  { origin }: HeapObject,
  size: bigint,
): boolean {
  if (
    how !== 'collected' ||
    variable ||
    size !== 1n ||
    origin.kind !== 'result' ||
    origin.site.caller
  )
    return false;
  const type = simulation.info.meaningOf(origin.site.node as Expression).type;
  return (
    type.kind === 'tuple' && type.types.length === 2 && isInterface(type.types[1] ?? unknownType)
  );
}
