// The predeclared names, and those of package unsafe.
import type { Entity, NamedConstant, TypeName } from './entity';
import { basics, emptyInterface, type Type, unsafePointer, untyped } from './type';

export function plainTypeName(name: string, type: Type): TypeName {
  return {
    kind: 'typeName',
    name,
    packagePath: '',
    packageName: '',
    local: false,
    typeParameters: () => [],
    type: () => type,
    method: () => undefined,
  };
}

function boolean(value: boolean): NamedConstant {
  return {
    kind: 'constant',
    name: String(value),
    resolve: () => ({ type: untyped.bool, constant: { kind: 'bool', value } }),
  };
}

const errorInterface: Type = {
  ...emptyInterface,
  methods: new Map([
    [
      'Error',
      () => ({
        kind: 'signature',
        typeParameters: [],
        parameters: [],
        results: [basics.string],
        variadic: false,
      }),
    ],
  ]),
};
const errorType: Type = {
  kind: 'named',
  declaration: plainTypeName('error', errorInterface),
  typeArguments: [],
  underlying: () => errorInterface,
};

const BUILTINS =
  'append cap clear close complex copy delete imag iota len make max min new nil panic print println real recover';
const UNSAFE_BUILTINS = 'Add Alignof Offsetof Sizeof Slice SliceData String StringData';

const predeclared: Entity[] = [
  ...Object.entries({
    ...basics,
    any: emptyInterface,
    comparable: emptyInterface,
    error: errorType,
  }).map(([name, type]) => plainTypeName(name, type)),
  ...BUILTINS.split(' ').map((name): Entity => ({ kind: 'builtin', name })),
  boolean(true),
  boolean(false),
];

export const universe: ReadonlyMap<string, Entity> = new Map(
  predeclared.map((entity) => [entity.name, entity]),
);

export const unsafeMembers: ReadonlyMap<string, Entity> = new Map([
  ['Pointer', plainTypeName('Pointer', unsafePointer)],
  ...UNSAFE_BUILTINS.split(' ').map((name): [string, Entity] => [
    name,
    { kind: 'builtin', name: `unsafe.${name}` },
  ]),
]);
