import { create } from '@bufbuild/protobuf';
import type { EACLTable } from '../../../src/neofs/gen/acl/types_pb.ts';
import { type Container, Container_AttributeSchema } from '../../../src/neofs/gen/container/types_pb.ts';
import { attributeValue, systemValue } from '../../../src/neofs/messages/attributes.ts';
import { idBytes, refText } from '../../../src/neofs/messages/ids.ts';
import * as Status from '../../../src/neofs/status/names.ts';
import { containerNotFound, Refusal } from '../calls/refusal.ts';
import { chainTime } from '../calls/session-tokens.ts';
import { containerPrice } from '../network/fees.ts';
import type { StoredContainer } from '../state/container-table.ts';
import type { SandboxNode } from '../state/node.ts';

/* What the container contract allows, and does. */

/** Applies a change to the chain. Whatever returns one has checked the contract's rules. */
export type Change = () => unknown;

const LOCK_UNTIL = '__NEOFS__LOCK_UNTIL';
const JSON_SHAPES: Record<string, 'array' | 'object'> = {
  CORS: 'array',
  S3_TAGS: 'object',
  S3_SETTINGS: 'object',
  S3_NOTIFICATIONS: 'object',
};

const fault = (exception: string, code = Status.INTERNAL): Refusal =>
  new Refusal(code, `contract execution finished with state FAULT; unhandled exception: "${exception}"`);

export function aliasOf({ attributes }: Container): string | null {
  const name = systemValue(attributes, 'NAME');
  return name ? `${name}.${systemValue(attributes, 'ZONE') ?? 'container'}` : null;
}

export function existing({ containers }: SandboxNode, id: string): StoredContainer {
  const stored = containers.get(id);
  if (!stored) throw containerNotFound();
  return stored;
}

const lockedUntil = ({ attributes }: Container): number =>
  Number(attributeValue(attributes, LOCK_UNTIL) ?? 0);

function shapeOf(json: string): string | undefined {
  try {
    const value: unknown = JSON.parse(json);
    return Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;
  } catch {
    return undefined;
  }
}

export function creating(node: SandboxNode, id: string, stored: StoredContainer): Change {
  const { containers, network, conditions } = node;
  const alias = aliasOf(stored.container);
  const owner = refText(stored.container.ownerId);
  const price = containerPrice(conditions, alias !== null);
  const holds = (other: string): boolean =>
    other !== id && aliasOf((containers.get(other) as StoredContainer).container) === alias;
  if (containers.deletion(id)) throw fault('container was previously deleted');
  if (alias?.split('.').some((label) => !/^[a-z\d]([a-z\d-]{0,61}[a-z\d])?$/.test(label)))
    throw fault('invalid domain fragment');
  if (alias && containers.ids().some(holds)) throw fault('name is already taken');
  if (network.balance(owner) < price) throw fault('insufficient balance to create container');
  return () => {
    if (containers.has(id)) return;
    if (price > 0n) network.adjustBalance(owner, -price);
    containers.put(id, stored);
  };
}

export function removeContainer(
  { containers, objects, network, unpaid }: SandboxNode,
  id: string,
  owner: string,
): string[] {
  containers.delete(id, { owner, epoch: network.record.epoch });
  unpaid.delete(id);
  return objects.deleteAll(idBytes(id));
}

export function deleting(node: SandboxNode, id: string): Change {
  const { container } = existing(node, id);
  const until = lockedUntil(container);
  if (until > chainTime())
    throw fault(`container is locked until ${until}000, now ${chainTime()}000`, Status.CONTAINER_LOCKED);
  return () => removeContainer(node, id, refText(container.ownerId));
}

export function settingTable(node: SandboxNode, id: string, eacl: EACLTable): Change {
  const { container } = existing(node, id);
  return () => node.containers.put(id, { container, eacl });
}

/** An undefined `value` removes the attribute. The container keeps its ID, and so no longer hashes to it. */
export function settingAttribute(node: SandboxNode, id: string, key: string, value?: string): Change {
  const { container, eacl } = existing(node, id);
  const isLock = key === LOCK_UNTIL;
  const until = Math.max(lockedUntil(container), Number(chainTime()));
  if (!isLock && !Object.hasOwn(JSON_SHAPES, key)) throw fault('attribute is immutable');
  if (!isLock && value !== undefined && shapeOf(value) !== JSON_SHAPES[key])
    throw fault(`invalid JSON in ${key}`);
  if (isLock && value !== undefined && !(/^\d+$/.test(value) && Number(value) > until))
    throw fault('lock can only be extended');
  if (isLock && value === undefined && until > chainTime()) throw fault('lock has not passed yet');
  const index = container.attributes.findIndex((attribute) => attribute.key === key);
  const replacement = value === undefined ? [] : [create(Container_AttributeSchema, { key, value })];
  if (index < 0) container.attributes.push(...replacement);
  else container.attributes.splice(index, 1, ...replacement);
  return () => node.containers.put(id, { container, eacl });
}
