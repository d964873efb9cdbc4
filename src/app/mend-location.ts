import { mendAddress } from '../links/mend.ts';
import { linkWasExposed } from '../shared/network/share-tokens.ts';
import { BASE_PATH, goTo } from '../shared/shell/location.ts';

export function mendLocation(): void {
  const given = location.pathname.slice(BASE_PATH.length) + location.search + location.hash;
  const { address, wasExposed } = mendAddress(given);
  if (wasExposed) linkWasExposed.set(true);
  if (address !== given) goTo(address, { replace: true });
}
