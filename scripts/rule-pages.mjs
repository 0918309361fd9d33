// Writes what is derived from the rules' records: docs/rules and the schema of .slicelens.json.
// With --check it writes nothing, and fails if any of that is out of date.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { format, resolveConfig } from 'prettier';

const root = path.dirname(import.meta.dirname);
const { topics, rulePage, indexPage, configSchema } = await load([
  './shared/rules/page',
  './server/workspace/config-schema',
]);

const wanted = new Map([
  ['docs/rules/README.md', indexPage()],
  ...topics.map((topic) => [`docs/rules/${topic.id}.md`, rulePage(topic)]),
  ['schemas/slicelens.schema.json', JSON.stringify(configSchema())],
]);
const present = fs.existsSync(path.join(root, 'docs/rules'))
  ? fs.readdirSync(path.join(root, 'docs/rules')).map((name) => `docs/rules/${name}`)
  : [];

for (const name of new Set([...wanted.keys(), ...present])) {
  const filepath = path.join(root, name);
  const options = { ...(await resolveConfig(filepath)), filepath };
  const text = wanted.has(name) ? await format(wanted.get(name), options) : undefined;
  if (fs.existsSync(filepath) && fs.readFileSync(filepath, 'utf8') === text) continue;
  if (process.argv.includes('--check')) {
    console.error(`${name} is out of date; run node scripts/rule-pages.mjs`);
    process.exitCode = 1;
  } else if (text === undefined) {
    fs.rmSync(filepath);
  } else {
    fs.mkdirSync(path.dirname(filepath), { recursive: true });
    fs.writeFileSync(filepath, text);
  }
}

async function load(modules) {
  const { outputFiles } = await build({
    stdin: {
      contents: modules.map((module) => `export * from '${module}';`).join('\n'),
      resolveDir: root,
    },
    bundle: true,
    format: 'esm',
    platform: 'node',
    mainFields: ['module', 'main'],
    write: false,
  });
  return import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString('base64')}`
  );
}
