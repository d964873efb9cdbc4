/** Works one of the sandbox's controls, and returns its state. `url` is the page's origin. */
export async function control({ url }: { url: string }, name: string, body: object = {}) {
  const response = await fetch(`${url}/sandbox/${name}`, { method: 'POST', body: JSON.stringify(body) });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** How many searches the sandbox has given up on. 0 where there is no sandbox, or it has stopped. */
const searchesAtScanLimit = (app: { url: string }): Promise<number> =>
  control(app, 'settings').then(
    (state) => state.searchesAtScanLimit,
    () => 0,
  );

/** Runs `close`, and then fails if any search had reached the scan limit, which harms a real node. */
export async function closeRequiringNoScanLimit(app: { url: string }, close: () => Promise<void>) {
  const count = await searchesAtScanLimit(app);
  await close();
  if (count > 0)
    throw new Error(`Searches that reached the scan limit: ${count}. If that is meant, set allowScanLimit.`);
}
