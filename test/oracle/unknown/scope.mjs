/** One function being written. Nothing is known of its state, so only names are tracked. */
export class Scope {
  constructor(program, element, { slices, integers, boxes, tables = [], callbacks = [] }) {
    this.program = program;
    this.choices = program.choices;
    this.element = element;
    this.type = `[]${element.type}`;
    this.visible = {
      slices,
      integers,
      boxes,
      tables,
      callbacks,
      flags: [],
      actions: [],
      grids: [],
      recent: [],
    };
    this.uses = [];
    this.nameCount = 0;
    this.depth = 0;
    /** The loops that a break or continue can reach. */
    this.loops = [];
    /** Whether the code may run many times in one call, and so must not double anything. */
    this.repeats = false;
    this.returnStatement = () => 'return';
  }

  value() {
    return this.element.value(this.choices.between(1, 99));
  }

  pick(kind) {
    return this.choices.oneOf(this.visible[kind]);
  }

  /** Often a place that was just used, as stale knowledge shows only when it is asked for again. */
  place() {
    const { recent } = this.visible;
    const isRepeat = recent.length > 0 && this.choices.chance(35);
    recent.push(isRepeat ? this.choices.oneOf(recent.slice(-4)) : this.anyPlace());
    return recent.at(-1);
  }

  /** A variable, `*pointer`, field, map entry or row that holds a slice. */
  anyPlace() {
    const { choices, visible } = this;
    const [box, table, grid] = [this.pick('boxes'), this.pick('tables'), this.pick('grids')];
    return choices.weighted([
      [8, this.pick('slices')],
      [5, choices.oneOf(visible.slices.slice(-2))],
      [3, `${box}.items`],
      [1, `${box}.${choices.oneOf(['spare', 'next.items'])}`],
      [1, `shared${this.element.label}`],
      [table ? 2 : 0, `${table}[${choices.oneOf(['key', 'key', '"left"'])}]`],
      [grid ? 3 : 0, `${grid}[${choices.between(0, 1)}]`],
    ]);
  }

  /** Go rejects an unused name, so the block that declares it ends with `use`. */
  newName(stem, use = (name) => name) {
    const name = `${stem}${++this.nameCount}`;
    if (use) this.uses.push(use(name));
    return name;
  }

  add(kind, stem, use) {
    const name = this.newName(stem, use);
    this.visible[kind].push(name);
    return name;
  }

  addSlice() {
    return this.add('slices', 'slice', (name) => `len(${name})`);
  }

  /** The lines of a block, written with `settings` in force. Its names are gone after it. */
  nested(write, settings = {}) {
    const { visible, uses, depth, loops, repeats, returnStatement } = this;
    Object.assign(
      this,
      { visible: structuredClone(visible), uses: [], depth: depth + 1 },
      settings,
    );
    const lines = [write()].flat(Infinity);
    if (this.uses.length > 0) {
      const use = `${this.uses.map(() => '_').join(', ')} = ${this.uses.join(', ')}`;
      lines.splice(/^return\b/.test(lines.at(-1)) ? -1 : lines.length, 0, use);
    }
    Object.assign(this, { visible, uses, depth, loops, repeats, returnStatement });
    return lines;
  }
}

export const operand = (place) => (place.startsWith('*') ? `(${place})` : place);
