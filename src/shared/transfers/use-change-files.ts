import type { Outcome } from '../../files/engine/engine.ts';
import { useClientFor, useContainer } from '../container/open-container.tsx';
import { changeFiles } from './transfers.ts';

export type ChooseChange = Parameters<typeof changeFiles>[2];

/** Starts a change from a page about a container, with that page's rights. */
export function useChangeFiles(): (choose: ChooseChange) => Promise<Outcome | undefined> {
  const clientFor = useClientFor();
  const { containerId } = useContainer();
  return (choose) => changeFiles(clientFor, containerId, choose);
}
