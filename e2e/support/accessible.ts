import { readFileSync } from 'node:fs';
import { expect, type Page } from '@playwright/test';

const AXE = readFileSync(new URL(import.meta.resolve('axe-core/axe.min.js')), 'utf8');

/** Runs every axe rule on the page as it stands, and the contrast rule again in the dark theme. */
export async function expectAccessible(page: Page) {
  // Sending and compiling axe costs more than a scan, so a document gets it once.
  if (await page.evaluate('!window.axe')) await page.evaluate(`${AXE};0`);
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    const found = await page.evaluate(
      async (runOnly) => {
        const options = { runOnly, iframes: false, resultTypes: ['violations'] };
        const { violations } = await window.axe.run({ exclude: ['iframe'] }, options);
        return violations.flatMap(({ id, nodes }) =>
          nodes.map((node) => `${id}: ${node.html}\n${node.failureSummary}`),
        );
      },
      colorScheme === 'dark' ? ['color-contrast'] : undefined,
    );
    expect.soft(found, `${page.url()} in the ${colorScheme} theme`).toEqual([]);
  }
}
