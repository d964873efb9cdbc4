// What `npm start` and `npm test` do first. It uses Node alone, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';

export const root = path.dirname(import.meta.dirname);
const BUILD_INPUTS = [
  'index.html',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'tsconfig.lib.json',
  'vite.config.ts',
  'public',
  'scripts',
  'server',
  'src',
];

/** Runs a program in the project's folder, and says whether it succeeded. */
export const succeeds = (program, args, options) =>
  spawnSync(program, args, { cwd: root, stdio: 'inherit', ...options }).status === 0;

/** The script of a package's own command. */
export function tool(name, command = name) {
  const folder = path.join(root, 'node_modules', name);
  const { bin } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
  return path.join(folder, bin[command] ?? bin);
}

export function fail(message) {
  console.error(message);
  process.exit(1);
}

export function fingerprint() {
  const hash = createHash('sha256');
  for (const input of BUILD_INPUTS.map((name) => path.join(root, name))) {
    const inside = statSync(input).isDirectory() ? readdirSync(input, { recursive: true }).sort() : [''];
    for (const file of inside.map((name) => path.join(input, name)))
      if (statSync(file).isFile() && !path.basename(file).includes('.test.'))
        hash.update(path.relative(root, file)).update(readFileSync(file));
  }
  return hash.digest('hex');
}

/** Whether each package of `package.json` is there, in the lockfile's version. */
function installed() {
  const read = (file) => JSON.parse(readFileSync(path.join(root, file), 'utf8'));
  const { packages } = read('package-lock.json');
  return Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies }).every((name) => {
    const folder = `node_modules/${name}`;
    return (
      existsSync(path.join(root, folder, 'package.json')) &&
      read(`${folder}/package.json`).version === packages[folder].version
    );
  });
}

export function install() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19))
    fail(`NeoFS Explorer needs Node 20.19 or later; this is ${process.version}.`);
  if (installed()) return;
  console.log('Installing packages…');
  const flags = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  if (!succeeds('npm', flags, { shell: process.platform === 'win32' }))
    fail('The packages could not be installed.');
}

const stampOf = (folder) => path.join(root, folder, '.inputs');

/** Whether `folder` was built from the files with this fingerprint. */
export const isBuilt = (folder, inputs) =>
  existsSync(stampOf(folder)) && readFileSync(stampOf(folder), 'utf8') === inputs;

export const markBuilt = (folder, inputs) => writeFileSync(stampOf(folder), inputs);

/** Builds the page and the command, unless both were built from these same files. */
export function build() {
  const inputs = fingerprint();
  if (isBuilt('dist-node', inputs) && existsSync(path.join(root, 'dist', 'index.html'))) return;
  console.log('Building…');
  for (const target of [[], ['--ssr']])
    if (!succeeds(process.execPath, [tool('vite'), 'build', '--logLevel', 'warn', ...target]))
      fail('The build failed.');
  markBuilt('dist-node', inputs);
}
