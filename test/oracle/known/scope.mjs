import { ONCE } from '../programs/source.mjs';

/**
 * What the generator knows of a slice: its len, `room`, which its cap reaches in every build, and
 * whether `room` is `exact`ly the cap.
 */
export const header = (length, room = length, exact = true) => ({ length, room, exact });

/** A cap that comes from growth is unknown here, as working it out would repeat the product. */
export const resized = ({ room, exact }, length) =>
  length <= room ? header(length, room, exact) : header(length, length, false);

/** One function being written, and the state that it has reached. */
export class Scope {
  constructor(program, element) {
    this.program = program;
    this.choices = program.choices;
    this.element = element;
    this.type = `[]${element.type}`;
    this.mark = ONCE;
    this.depth = 0;
    this.nameCount = 0;
    this.uses = [];
    // Names for the same header, such as s and *p, hold the same object.
    this.visible = { slices: [], arrays: [], boxes: [], grids: [], closures: [] };
  }

  value() {
    return this.element.value(this.choices.between(0, 99));
  }

  values(count) {
    return Array.from({ length: count }, () => this.value());
  }

  /** Go rejects an unused name. The use is a len, as `_ = s` would take s off the stack ladder. */
  newName(stem, use = (name) => `len(${name})`) {
    const name = `${stem}${++this.nameCount}`;
    if (use) this.uses.push(use(name));
    return name;
  }

  /** A place that holds a slice and passes the test, the later ones more often. */
  slice(test = () => true) {
    const fitting = this.visible.slices.filter((place) => test(place.header));
    return this.choices.oneOf(this.choices.chance(40) ? fitting.slice(-2) : fitting);
  }

  addSlice(text, initial) {
    const place = { text, header: { ...initial } };
    this.visible.slices.push(place);
    return place;
  }

  declare(expression) {
    const place = this.addSlice(this.newName('slice'), expression.header);
    return `${place.text} := ${expression.text}${this.mark}`;
  }

  store(place, expression) {
    Object.assign(place.header, expression.header);
    return `${place.text} = ${expression.text}${this.mark}`;
  }

  /** The lines of a block, whose names are gone after it. */
  nested(write) {
    const { uses } = this;
    const counts = Object.entries(this.visible).map(([kind, list]) => [kind, list.length]);
    this.uses = [];
    this.depth++;
    const lines = [write()].flat(Infinity);
    const blanks = this.uses.map(() => '_').join(', ');
    if (blanks) lines.push(`${blanks} = ${this.uses.join(', ')}`);
    this.depth--;
    this.uses = uses;
    for (const [kind, count] of counts) this.visible[kind].length = count;
    return lines;
  }

  /** A block that never runs: it changes nothing, and no fact is expected in it. */
  unreached(write) {
    const { visible, mark } = this;
    this.visible = structuredClone(visible);
    this.mark = '';
    const lines = this.nested(write);
    Object.assign(this, { visible, mark });
    return lines;
  }

  /** `number`, sometimes written in terms of the len of the place. */
  spell(number, place) {
    const difference = number - place.header.length;
    if (this.choices.chance(70)) return `${number}`;
    return `len(${place.text})${difference > 0 ? '+' : ''}${difference || ''}`;
  }
}

/** The place as the operand of an index, a slice expression or a selector. */
export const operand = ({ text }) => (text.startsWith('*') ? `(${text})` : text);

/** Keeps repeated doubling from making the programs slow. */
export const isShort = ({ length }) => length <= 1200;
