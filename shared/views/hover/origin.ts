// Where a slice's array comes from, who else is on it, and why its numbers may be unknown.
import { type SliceFact, targetsOf } from '../../simulator/facts/fact';
import { exactly } from '../../simulator/facts/quantity';
import type { Origin } from '../../simulator/memory/object';
import { outermost, type Site } from '../../simulator/memory/value';
import { sourceOf } from '../hints';
import { code, codeList, type Prose, prose } from '../prose';

export function whoseArray(fact: SliceFact): Prose[] {
  const { shares, mayShare } = fact;
  const array = arrayText(fact);
  const others = shares.map(({ name }) => name);
  const sentences = [];
  if (others.length > 0) {
    const start = startOf(fact);
    sentences.push(prose`Shares ${array ?? 'its array'} with ${codeList(others)}${start}.`);
  } else if (array) {
    const isMaybeMade = fact.nil === 'maybe' && originsOf(fact)[0]?.kind === 'made';
    sentences.push(prose`${isMaybeMade ? 'Nil, or on' : 'On'} ${array}.`);
  }
  if (mayShare.length > 0) sentences.push(prose`May share an array with ${codeList(mayShare)}.`);
  return sentences;
}

function startOf({ shares: [first], name, node, subject, scene }: SliceFact): Prose {
  if (!first) return [];
  const { file } = scene.simulation.info.home;
  const source = sourceOf(node, subject);
  const isCutFromFirst = source?.kind === 'slicing' && file.textOf(source.operand) === first.name;
  const isPlain = (text: string) => !/^-|old\(/.test(text) && !text.includes(`(${name})`);
  const low = isCutFromFirst && targetsOf(node).length === 1 ? source.low : undefined;
  const written = low?.kind === 'name' || low?.kind === 'selector' ? file.textOf(low) : undefined;
  const offset = [first.offset, written].find((each) => each !== undefined && isPlain(each));
  return offset && offset !== '0' ? prose`, starting at ${code(`${first.name}[${offset}]`)}` : [];
}

export function whyUnknown(fact: SliceFact): Prose[] {
  if (fact.len.values || fact.len.max !== undefined || exactly(fact.len) !== undefined) return [];
  const origins = originsOf(fact);
  const reason = [...origins.map(reasonFor), ...origins.map(makerOf)].find(Boolean);
  return reason ? [reason] : [];
}

function arrayText(fact: SliceFact): Prose | undefined {
  const { scene, sliceIn } = fact;
  const texts = scene.visits.map((visit) => {
    const object = sliceIn(visit)?.array?.object;
    return object?.roots.length === 1 ? nameOfArray(object.origin) : undefined;
  });
  return new Set(texts.map((text) => JSON.stringify(text))).size === 1 ? texts[0] : undefined;
}

function nameOfArray(origin: Origin): Prose | undefined {
  if (origin.kind === 'variable') return prose`the array in ${code(origin.variable.name)}`;
  if (origin.kind === 'made') {
    const inCall = origin.site.caller ? prose` by ${calleeAt(origin.site)}` : [];
    return prose`the array made${inCall} on line ${lineOf(origin.site)}`;
  }
  if (origin.kind !== 'input') return undefined;
  const { variable, path } = origin;
  if (path === '' && variable.role === 'parameter') return prose`the caller's array`;
  return prose`the array that ${code(variable.name + path)} had on entry`;
}

function originsOf({ scene, sliceIn }: SliceFact): Origin[] {
  return scene.visits.flatMap((visit) => {
    const object = sliceIn(visit)?.array?.object;
    return object ? [object.origin, ...object.roots.map(({ origin }) => origin)] : [];
  });
}

function reasonFor(origin: Origin): Prose | undefined {
  switch (origin.kind) {
    case 'input':
      return origin.variable.role === 'parameter' || origin.variable.role === 'receiver'
        ? prose`Its len depends on what the caller passes.`
        : prose`Its len depends on ${code(origin.variable.name)}, which other code can set.`;
    case 'result':
      return prose`Its len is up to ${calleeAt(origin.site)} on line ${lineOf(origin.site)}.`;
    case 'changed':
      return prose`Its len is unknown after ${causeAt(origin.site)}, which may change it.`;
    case 'loop':
      return prose`Its len depends on how the loop on line ${lineOf(origin.site)} runs.`;
    case 'order':
      return prose`Its len depends on an order of evaluation, on line ${lineOf(origin.site)}, that Go leaves open.`;
    default:
      return undefined;
  }
}

function makerOf(origin: Origin): Prose | undefined {
  if (origin.kind !== 'made') return undefined;
  const { site, how } = origin;
  if (site.caller) return reasonFor({ kind: 'result', site });
  return how === 'append'
    ? prose`Its len depends on how much is appended, as on line ${lineOf(site)}.`
    : undefined;
}

function lineOf(site: Site): number {
  const { file, node } = outermost(site);
  return file.lines.lineOf(node.start);
}

function calleeAt(site: Site): Prose {
  const { file, node } = outermost(site);
  return code(file.textOf(node.kind === 'call' ? node.callee : node));
}

function causeAt(site: Site): Prose {
  const isCall = outermost(site).node.kind === 'call';
  return isCall
    ? prose`the call to ${calleeAt(site)} on line ${lineOf(site)}`
    : prose`line ${lineOf(site)}`;
}
