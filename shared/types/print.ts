// Types as a Go programmer would write them.
import type { Type } from './type';

/** Names from packages other than `packagePath` are qualified. */
export function printType(type: Type, packagePath: string): string {
  const print = (each: Type) => printType(each, packagePath);
  switch (type.kind) {
    case 'basic':
    case 'parameter':
      return type.name;
    case 'slice':
      return `[]${print(type.element)}`;
    case 'array':
      return `[${type.length ?? '?'}]${print(type.element)}`;
    case 'pointer':
      return `*${print(type.element)}`;
    case 'map':
      return `map[${print(type.key)}]${print(type.element)}`;
    case 'channel':
      return `chan ${print(type.element)}`;
    case 'struct':
      return type.fields.length === 0 ? 'struct{}' : 'struct{…}';
    case 'interface':
      return type.methods.size === 0 && type.embedded().length === 0 ? 'any' : 'interface{…}';
    case 'signature':
      return type.parameters.length + type.results.length === 0 ? 'func()' : 'func(…)';
    case 'tuple':
      return `(${type.types.map(print).join(', ')})`;
    case 'named': {
      const { name, packagePath: home, packageName } = type.declaration;
      const qualifier = home === packagePath || packageName === '' ? '' : `${packageName}.`;
      return (
        qualifier +
        name +
        (type.typeArguments.length > 0 ? `[${type.typeArguments.map(print).join(', ')}]` : '')
      );
    }
    case 'unknown':
      return '?';
  }
}
