import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { build, fail, install, root, tool } from './steps.js';
import { ensureChromium, ensureEnvoy, ensureNginx } from './test-programs.js';

const reports = path.join(root, '.cache', 'reports');
const [unitReport, pageReport] = ['unit.json', 'e2e.json'].map((name) => path.join(reports, name));
const failed = [];

async function step(title, args, env) {
  console.log(`\n== ${title}`);
  const child = spawn(process.execPath, args, {
    cwd: root,
    stdio: 'inherit',
    env: { ...process.env, ...env },
  });
  const [code] = await once(child, 'close');
  if (code !== 0) failed.push(title);
}

async function readSource() {
  await step('Lint', [tool('eslint'), '.']);
  await step('Format', [tool('prettier'), '--log-level=warn', '--check', '.']);
  await step('Dead code', [tool('knip')]);
  await step('Types', [tool('typescript', 'tsc')]);
}

install();
ensureChromium();
ensureEnvoy();
ensureNginx();
build();
rmSync(reports, { recursive: true, force: true });
mkdirSync(reports, { recursive: true });

await Promise.all([
  readSource(),
  step('Unit tests', [
    tool('vitest'),
    'run',
    '--reporter=dot',
    '--reporter=json',
    `--outputFile=${unitReport}`,
  ]),
]);
await step('End-to-end tests', [tool('@playwright/test', 'playwright'), 'test', '--reporter=list,json'], {
  PLAYWRIGHT_JSON_OUTPUT_FILE: pageReport,
});

const [unit, { stats }] = [unitReport, pageReport].map((file) => JSON.parse(readFileSync(file, 'utf8')));
const passed = unit.numPassedTests + stats.expected;
console.log(
  `\n${passed} passed, ${stats.flaky} passed on a second try, ${unit.numFailedTests + stats.unexpected} failed, ${unit.numPendingTests + stats.skipped} skipped`,
);
if (failed.length > 0) fail(`Failed: ${failed.join(', ')}.`);
