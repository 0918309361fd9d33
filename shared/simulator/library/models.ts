// Finds the model of a library function, and offers the models as packages where Go is not installed.
import { NEWEST_RELEASE, type Target } from '../../runtime/target';
import { SourceFile } from '../../syntax/source-file';
import { isExported } from '../../types/entity';
import type { GoFunction } from '../../types/function';
import { bind, noBindings } from '../../types/generics';
import { Package } from '../../types/package';
import { type TypeParameter, unknownType } from '../../types/type';
import type { Callable } from '../memory/value';
import { prelude } from './model';
import { libraryModels } from './packages/index';

const modelPackages = new WeakSet<Package>();
const byTarget = new WeakMap<Target, Map<string, Package | undefined>>();
const files = new Map<string, SourceFile>();

export function isModel(owner: Package): boolean {
  return modelPackages.has(owner);
}

export function modelPackage(path: string, target: Target): Package | undefined {
  const loaded = byTarget.get(target) ?? new Map<string, Package | undefined>();
  byTarget.set(target, loaded);
  if (!loaded.has(path)) loaded.set(path, load(path, target));
  return loaded.get(path);
}

function load(path: string, target: Target): Package | undefined {
  const model = libraryModels.find((each) => each.path === path);
  if (!model) return undefined;
  const file =
    files.get(path) ??
    new SourceFile(
      `${path} (model)`,
      `package ${path.replace(/.*\//, '')}\n${model.source}${prelude}`,
    );
  files.set(path, file);
  const loaded = new Package({
    path,
    files: [file],
    target,
    languageVersion: NEWEST_RELEASE,
    importPackage: (other) => modelPackage(other, target),
    isSketch: true,
  });
  modelPackages.add(loaded);
  return loaded;
}

/** A package that is analysed itself has its own methods followed instead. */
export function modelOf(declared: GoFunction, caller: Package): GoFunction | undefined {
  const { owner } = declared.home;
  const { name, receiver } = declared.outline;
  if (isModel(owner) || owner.name === 'main' || !isExported(name)) return undefined;
  if (owner === caller && receiver !== undefined) return undefined;
  const models = modelPackage(owner.path, owner.target);
  const model = receiver === undefined ? models?.member(name) : models?.method(receiver, name);
  // One without a body only declares the function, for when Go is not installed.
  return model?.kind === 'function' && model.outline.bodyStart !== undefined ? model : undefined;
}

export function modelFor(
  callable: Callable & { kind: 'declared' },
  caller: Package,
): Callable | undefined {
  const { declared, bindings } = callable;
  const model = modelOf(declared, caller);
  if (!model) return undefined;
  const types = typeParametersOf(declared).map(
    (parameter) => bindings.get(parameter) ?? unknownType,
  );
  return {
    kind: 'declared',
    declared: model,
    bindings: types.length === 0 ? noBindings : bind(typeParametersOf(model), types),
    receiver: callable.receiver,
  };
}

function typeParametersOf({ signature, receiverTypeParameters }: GoFunction): TypeParameter[] {
  return [
    ...receiverTypeParameters,
    ...(signature.kind === 'signature' ? signature.typeParameters : []),
  ];
}
