// A declared function or method: its signature, and on request its checked body.
import type { Expression, FunctionHeader } from '../syntax/ast';
import { editTime } from '../syntax/edit';
import type { FunctionOutline } from '../syntax/outline';
import { unparen } from '../syntax/walk';
import { checkRoutine } from './check-statement';
import { Checker, type Routine } from './checker';
import { noteConsulted, type Source } from './consulted';
import { declareTypeParameters } from './declare';
import { Scope } from './entity';
import { bind, substitute } from './generics';
import type { FileScope } from './package';
import { entityOf, resolveSignature, resolveType } from './resolve-type';
import { lazy, type Signature, type Type, type TypeParameter, unknownType } from './type';
import { plainTypeName } from './universe';

export interface CheckedFunction {
  readonly info: Checker;
  readonly routine: Routine;
}

interface Declared {
  scope: Scope;
  signature: Signature;
  receiver: Type | undefined;
  receiverTypeParameters: TypeParameter[];
}

export class GoFunction implements Source {
  readonly kind = 'function';
  /** `Type.method` for a method. */
  readonly name: string;
  private declared?: Declared | null;
  private checked: CheckedFunction | undefined;
  /** The version of the body that `checked` is for. */
  private checkedAt = -1;

  constructor(
    readonly home: FileScope,
    readonly outline: FunctionOutline,
  ) {
    this.name = outline.qualifiedName;
  }

  /** With its import path: `bytes.Buffer.Reset`. A program has none, even in `module slices`. */
  get fullName(): string {
    const { name, path } = this.home.owner;
    return `${name === 'main' ? name : path}.${this.name}`;
  }

  get header(): FunctionHeader | undefined {
    return this.home.file.header(this.outline);
  }

  get signature(): Type {
    return this.declaration()?.signature ?? unknownType;
  }

  get receiver(): Type | undefined {
    return this.declaration()?.receiver;
  }

  get receiverTypeParameters(): readonly TypeParameter[] {
    return this.declaration()?.receiverTypeParameters ?? [];
  }

  /** From `func` to the closing brace. */
  get text(): string {
    noteConsulted(this);
    return this.home.file.textOf(this.outline);
  }

  /** In characters. */
  get size(): number {
    noteConsulted(this);
    return this.outline.end - this.outline.start;
  }

  /** A kept result asks this before it is used again, which also brings its nodes up to date. */
  changedSince(time: number): boolean {
    this.home.file.follow(this.outline);
    return this.outline.editedAt > time;
  }

  /** Undefined without a body, or with one that cannot be parsed. */
  check(): CheckedFunction | undefined {
    noteConsulted(this);
    if (editTime() > 0) this.home.file.follow(this.outline);
    if (this.checkedAt !== this.outline.editedAt) {
      this.checkedAt = this.outline.editedAt;
      this.checked = undefined;
      const [header, declared] = [this.header, this.declaration()];
      const body = this.home.file.body(this.outline);
      if (header && declared && body) {
        const info = new Checker(this.home);
        const receiver = declared.receiver && {
          name: header.receiver?.name,
          type: declared.receiver,
        };
        const routine = checkRoutine(
          { type: header.type, body, signature: declared.signature, receiver },
          info,
          declared.scope,
        );
        this.checked = { info, routine };
      }
    }
    return this.checked;
  }

  private declaration(): Declared | undefined {
    if (this.declared === undefined) {
      this.declared = null;
      const { header } = this;
      if (header) this.declared = declare(header, new Checker(this.home));
    }
    return this.declared ?? undefined;
  }
}

function declare(header: FunctionHeader, checker: Checker): Declared {
  let outer = new Scope(checker.home, {});
  const receiverTypeParameters = header.receiver
    ? typeParametersOf(header.receiver.type, outer)
    : [];
  for (const parameter of receiverTypeParameters)
    outer = outer.with(plainTypeName(parameter.name, parameter));
  const { scope, parameters } = declareTypeParameters(header.typeParameters, checker, outer);
  return {
    scope,
    signature: resolveSignature(header.type, parameters, checker, scope),
    receiver: header.receiver && resolveType(header.receiver.type, checker, scope),
    receiverTypeParameters,
  };
}

/** `(l *List[T])` declares T, with the constraint that List gives it. */
function typeParametersOf(receiver: Expression, scope: Scope): TypeParameter[] {
  const written = unparen(receiver);
  if (written.kind === 'unary') return typeParametersOf(written.operand, scope);
  if (written.kind !== 'index') return [];
  const generic = entityOf(written.operand, scope);
  const originals = generic?.kind === 'typeName' ? generic.typeParameters() : [];
  const parameters = written.indices.map((name, index): TypeParameter => ({
    kind: 'parameter',
    name: name.kind === 'name' ? name.name : '_',
    constraint: lazy(unknownType, () =>
      substitute(originals[index]?.constraint() ?? unknownType, bind(originals, parameters)),
    ),
  }));
  return parameters;
}
