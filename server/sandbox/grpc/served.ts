import type { DescMethod } from '@bufbuild/protobuf';
import { methodName } from '../../../src/inspect/wire/methods.ts';
import type { Handler } from '../calls/handler.ts';
import { containerHandlers } from '../containers/handlers.ts';
import { networkHandlers } from '../network/handlers.ts';
import { readHandlers } from '../objects/read-handlers.ts';
import { writeHandlers } from '../objects/write-handlers.ts';
import { searchHandlers } from '../search/handlers.ts';
import type { Profile } from '../state/profile.ts';

export const HANDLERS = [
  ...readHandlers,
  ...writeHandlers,
  ...searchHandlers,
  ...containerHandlers,
  ...networkHandlers,
];

export const pathOf = ({ parent, name }: DescMethod, { capabilities }: Profile): string =>
  `/${parent.typeName.replace('neo.fs.v2', capabilities.packagePrefix)}/${name}`;

/** Why this kind of node answers a method with gRPC's UNIMPLEMENTED, if it does. */
export function whyUnserved({ method }: Handler, { capabilities, minor }: Profile): string | undefined {
  const unknown = `unknown method ${method.name}`;
  const reasons: Record<string, string | false> = {
    'ObjectService/Search': minor >= 23 && 'no longer supported, use SearchV2',
    'ObjectService/GetRangeHash': !capabilities.rangeHash && 'no longer supported',
    'ObjectService/SearchV2': !capabilities.searchV2 && unknown,
    'ObjectService/Replicate': capabilities.flavour === 'frostfs' && unknown,
    'ContainerService/SetExtendedACL': !capabilities.eacl && unknown,
    'ContainerService/GetExtendedACL': !capabilities.eacl && unknown,
    'ContainerService/SetAttribute': !capabilities.containerAttributes && unknown,
    'ContainerService/RemoveAttribute': !capabilities.containerAttributes && unknown,
  };
  return reasons[methodName(method)] || undefined;
}
