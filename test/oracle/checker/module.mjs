import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { keepDirectory } from '../settings.mjs';

export async function writeFiles(directory, files) {
  for (const [name, text] of Object.entries(files)) {
    const path = join(directory, name);
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, text);
  }
}

const moduleFile = (version) => ({ 'go.mod': `module oracle\n\ngo ${version}\n` });

/** Calls `action` with the directory of a module that holds the program and is then removed. */
export async function withModule(program, toolchain, action) {
  const directory = await mkdtemp(join(tmpdir(), 'slicelens-oracle-'));
  try {
    await writeFiles(directory, { ...moduleFile(toolchain.version), ...program.files });
    return await action(directory);
  } finally {
    await rm(directory, { recursive: true, force: true });
  }
}

export async function keepIfAsked(program, toolchain) {
  if (!keepDirectory) return;
  await writeFiles(keepDirectory, moduleFile(toolchain.version));
  await writeFiles(join(keepDirectory, program.name), program.files);
}
