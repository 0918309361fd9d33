import { REPEATS, block } from '../programs/source.mjs';
import { argument } from './expressions.mjs';
import { header } from './scope.mjs';

function addGrid(scope, rows, isShared = false) {
  const text = scope.newName('grid');
  scope.visible.grids.push({ text, rows, isShared });
  rows.forEach((row, index) =>
    scope.visible.slices.push({ text: `${text}[${index}]`, header: row }),
  );
  return text;
}

function listed(scope) {
  const rows = scope.choices.several(1, 3, () => argument(scope));
  const name = addGrid(
    scope,
    rows.map((row) => ({ ...row.header })),
  );
  return `${name} := []${scope.type}{${rows.map(({ text }) => text).join(', ')}}${scope.mark}`;
}

function filled(scope) {
  const { choices, type, mark } = scope;
  const width = choices.between(1, 4);
  const height = choices.between(1, 3);
  const cells = scope.newName('cells');
  const [row, rowHeader] = choices.oneOf([
    [`make(${type}, ${width})`, () => header(width)],
    [`make(${type}, row, ${width}+row)`, (index) => header(index, width + index)],
    [
      `${cells}[row*${width} : (row+1)*${width}]`,
      (index) => header(width, (height - index) * width),
    ],
  ]);
  const name = addGrid(
    scope,
    Array.from({ length: height }, (_, index) => rowHeader(index)),
  );
  return [
    `${cells} := make(${type}, ${width * height})${mark}`,
    `${name} := make([]${type}, ${height})${mark}`,
    block(`for row := range ${name}`, [`${name}[row] = ${row}${mark && REPEATS}`]),
  ];
}

function view(scope) {
  const grid = scope.choices.oneOf(scope.visible.grids);
  if (!grid) return undefined;
  const low = scope.choices.between(0, grid.rows.length - 1);
  grid.isShared = true;
  return `${addGrid(scope, grid.rows.slice(low), true)} := ${grid.text}[${low}:]${scope.mark}`;
}

// Whether an append parts a grid from its views depends on a cap that is unknown here.
function appendRow(scope) {
  const grid = scope.choices.oneOf(scope.visible.grids.filter(({ isShared }) => !isShared));
  if (!grid) return undefined;
  const row = argument(scope);
  grid.rows.push(scope.addSlice(`${grid.text}[${grid.rows.length}]`, row.header).header);
  return `${grid.text} = append(${grid.text}, ${row.text})${scope.mark}`;
}

export const gridStatement = (scope) =>
  scope.choices.apply(
    [
      [2, listed],
      [1, filled],
      [3, view],
      [5, appendRow],
    ],
    scope,
  );
