// The licences of the packages whose code the build puts into dist/.
import fs from 'node:fs';
import path from 'node:path';

/** `files` are the bundled inputs, relative to `root`. */
export function noticesFor(root, files) {
  const folders = files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  const notices = [...new Set(folders)].map((folder) => noticeOf(path.resolve(root, folder)));
  return ['SliceLens includes the following software.\n', ...new Set(notices.sort())].join(
    `\n${'-'.repeat(80)}\n`,
  );
}

function noticeOf(folder) {
  const read = (file) => fs.readFileSync(path.join(folder, file), 'utf8');
  const { name, version } = JSON.parse(read('package.json'));
  const licence = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (!licence) throw new Error(`${name} is bundled, but has no licence file to ship with it.`);
  return `${name} ${version}\n\n${read(licence).trim()}\n`;
}
