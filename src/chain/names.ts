import { cleanPasted, InputError, tryInput } from '../lib/input.ts';
import { parseId } from '../neofs/messages/ids.ts';
import type { Chain } from './chain.ts';
import { ContractFault } from './rpc.ts';
import { asInteger, textArg } from './stack.ts';

export const DEFAULT_ZONE = 'container';
const MAX_LABEL_LENGTH = 63;
const MAX_DOMAIN_LENGTH = 255;

export interface ContainerName {
  name: string;
  zone: string;
}

/** Reads `photos` or `photos.zone`. Names are lower case on the chain, so any case is taken as that. */
export function parseName(text: string): ContainerName {
  const domain = cleanPasted(text).toLowerCase();
  const stray = /[^a-z0-9.-]/u.exec(domain)?.[0];
  if (stray) {
    const what = /\s/.test(stray) ? 'a space' : `“${stray}”`;
    throw new InputError(`A name holds only the letters a to z, digits and hyphens; this has ${what}.`);
  }
  const labels = domain.split('.');
  if (labels.includes('')) throw new InputError('The name is empty, or has a dot with nothing beside it.');
  if (domain.length > MAX_DOMAIN_LENGTH || labels.some(({ length }) => length > MAX_LABEL_LENGTH))
    throw new InputError(`A name has at most ${MAX_LABEL_LENGTH} characters.`);
  if (labels.some((label) => /^-|-$/.test(label)))
    throw new InputError('A name cannot start or end with a hyphen.');
  const [name = '', ...zone] = labels;
  return { name, zone: zone.join('.') || DEFAULT_ZONE };
}

/** The ID of the container registered under this name, if any. */
export async function lookUpName(chain: Chain, { name, zone }: ContainerName): Promise<string | undefined> {
  for (const record of await chain.records(`${name}.${zone}`)) {
    // A domain may hold other text as well.
    const id = tryInput(() => parseId(record)).value;
    if (id) return id;
  }
  return undefined;
}

/** Why a new container could not take this name, or undefined if it can. */
export async function nameObstacle(chain: Chain, wanted: ContainerName): Promise<string | undefined> {
  if ((await chain.records(`${wanted.name}.${wanted.zone}`)).length > 0) return 'This name is taken.';
  if (wanted.zone === DEFAULT_ZONE) return undefined;
  try {
    const nns = await chain.contract('nns');
    const zoneIsFree = asInteger(await nns.call('isAvailable', textArg(wanted.zone)));
    if (!zoneIsFree) return undefined;
  } catch (error) {
    if (!(error instanceof ContractFault)) throw error;
  }
  return `The network has no zone “${wanted.zone}”. Leave out the dot to use the usual one.`;
}
