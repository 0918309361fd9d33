// Finds a row that is made before a loop, which then makes it every row of a grid.
import type { AllocateEvent } from '../../simulator/events';
import type { Simulation } from '../../simulator/result';
import { mentionsOf } from '../../simulator/watch/liveness';
import type { Expression, For, Name, Node, Range } from '../../syntax/ast';
import { assignedBy, encloses, some, walk } from '../../syntax/walk';
import { builtinCalled } from '../../types/reading';
import { core, familyOf } from '../../types/relations';
import { isTestFile, namesZeros } from '../conventions';
import { editorOf, fix } from '../fixes/editor';
import { cloning } from '../fixes/slices';
import type { Report } from '../rule';
import {
  holdsBytes,
  isDeclaredIn,
  loopAround,
  sameText,
  selfAppendIn,
  statementOf,
  targetOf,
} from '../shapes';
import { ownPlace, quote, siteIn, story } from '../story';

export function reportOneRow(
  simulation: Simulation,
  { site, slice, knowledge }: AllocateEvent,
): Report[] {
  const { info, routine } = simulation;
  if (
    site.caller ||
    builtinCalled(info, site.node) !== 'make' ||
    knowledge.constant(slice.len) === 0n
  )
    return [];
  const target = targetOf(simulation, site.node);
  const row = target?.kind === 'name' ? info.declared.get(target) : undefined;
  if (!row || row.reassigned) return [];
  return mentionsOf(info, row).flatMap((name) => {
    const loop = loopAround(simulation, name);
    const grid = loop && !encloses(loop, site.node) && gridFilledWith(simulation, loop, name);
    if (!grid) return [];
    // One row may stand in for all until each is given its own.
    const isReplaced = some(
      routine.body,
      (node) =>
        !encloses(node, name) &&
        assignedBy(node).some(
          (slot) => slot.kind === 'index' && sameText(info, slot.operand, grid),
        ),
    );
    if (isReplaced) return [];
    let write: Node | undefined;
    walk(routine.body, (node) => {
      write ??= assignedBy(node).find(
        (cell) =>
          cell.kind === 'index' &&
          cell.operand.kind === 'index' &&
          sameText(info, cell.operand.operand, grid),
      );
    });
    const isOnlyRead =
      (holdsBytes(simulation, slice) && familyOf(slice.element) === 'int') ||
      namesZeros(row.name) ||
      isTestFile(simulation) ||
      mentionsOf(info, row).length > 1;
    if (!write && isOnlyRead) return [];
    return {
      ...ownPlace(siteIn(simulation, name)),
      severity: write ? 'warning' : 'info',
      message: `every row of ${quote(info.home.file, grid)} is the one slice ${row.name}, so a write to one row shows in all`,
      related: story(
        [site, 'only one row is made, here'],
        [write && siteIn(simulation, write), 'a row is written here'],
      ),
      fixes: fix(
        'Give each row a clone',
        write ? 'mends' : 'guess',
        cloning(editorOf(simulation), name),
      ),
    };
  });
}

/** `grid`, if each iteration runs `grid[i] = row` or `grid = append(grid, row)`. */
function gridFilledWith(
  simulation: Simulation,
  loop: For | Range,
  row: Name,
): Expression | undefined {
  const { info } = simulation;
  const statement = statementOf(simulation, row);
  if (!statement || !loop.body.statements.includes(statement)) return undefined;
  const appending = selfAppendIn(info, statement);
  const slot = targetOf(simulation, row);
  const isInner = (node: Node) => isDeclaredIn(info, node, loop);
  const grid = appending
    ? !appending.call.spread && appending.call.args.includes(row) && appending.target
    : slot?.kind === 'index' && slot.indices.some(isInner) && slot.operand;
  return grid && !some(grid, isInner) && core(info.meaningOf(grid).type).kind !== 'map'
    ? grid
    : undefined;
}
