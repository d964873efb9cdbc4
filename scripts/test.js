import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { fail, install, root, tool } from './steps.js';
import { ensureChromium, ensureEnvoy, ensureNginx } from './test-programs.js';

const reports = path.join(root, '.cache', 'reports');
const [unitReport, pageReport] = ['unit.json', 'e2e.json'].map((name) => path.join(reports, name));
const failed = [];

/** Runs a script in Node, and says whether it succeeded. */
async function step(title, args, env) {
  console.log(`\n== ${title}`);
  const child = spawn(process.execPath, args, {
    cwd: root,
    stdio: 'inherit',
    env: { ...process.env, ...env },
  });
  const [code] = await once(child, 'close');
  if (code !== 0) failed.push(title);
  return code === 0;
}

/** With a larger young heap, a checker spends far less time on collecting garbage. */
const HEAP = '--max-semi-space-size=64';

async function buildAndTest() {
  if (!(await step('Build', [path.join(root, 'scripts', 'build.js')]))) return;
  await step('Unit tests', [
    tool('vitest'),
    'run',
    '--reporter=dot',
    '--reporter=json',
    `--outputFile=${unitReport}`,
  ]);
  await step('End-to-end tests', [tool('@playwright/test', 'playwright'), 'test', '--reporter=list,json'], {
    PLAYWRIGHT_JSON_OUTPUT_FILE: pageReport,
  });
}

async function readSource() {
  // ESLint needs TypeScript 6 as a library. Version 7 checks the same code in a fifth of the time.
  await step('Types', [tool('typescript-native', 'tsc')]);
  await step('Format', [HEAP, tool('prettier'), '--log-level=warn', '--check', '.']);
  await step('Dead code', [tool('knip')]);
}

install();
ensureChromium();
ensureEnvoy();
ensureNginx();
rmSync(reports, { recursive: true, force: true });
mkdirSync(reports, { recursive: true });

// Each checker uses one core, and fills the time in which the tests wait.
await Promise.all([step('Lint', [HEAP, tool('eslint'), '.']), readSource(), buildAndTest()]);

if ([unitReport, pageReport].every((file) => existsSync(file))) {
  const [unit, { stats }] = [unitReport, pageReport].map((file) => JSON.parse(readFileSync(file, 'utf8')));
  const seconds = Math.round(process.uptime());
  console.log(
    `\n${unit.numPassedTests + stats.expected} passed, ${unit.numFailedTests + stats.unexpected} failed, ${unit.numPendingTests + stats.skipped} skipped, in ${Math.floor(seconds / 60)} min ${seconds % 60} s`,
  );
}
if (failed.length > 0) fail(`Failed: ${failed.join(', ')}.`);
