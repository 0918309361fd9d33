import { elementDeclarations } from './elements.mjs';

/** What the functions of one generated package have in common. */
export class Program {
  constructor(choices) {
    this.choices = choices;
    this.declarations = [...elementDeclarations];
    this.nameCount = 0;
  }

  newName(stem) {
    return `${stem}${++this.nameCount}`;
  }
}
