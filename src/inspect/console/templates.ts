import type { JsonObject } from '@bufbuild/protobuf';
import type { CallSpec } from './call-spec.ts';

const address = { containerID: '{{container}}', objectID: '{{object}}' };
const inContainer = { containerID: '{{container}}' };
const header = { ...inContainer, attributes: [{ key: 'FileName', value: '{{uuid}}.txt' }] };
const filters = [{ key: 'FileName', matchType: 'COMMON_PREFIX', value: '' }];

const BODIES: Record<string, JsonObject> = {
  'ObjectService/Get': { address },
  'ObjectService/Put': { init: { header } },
  'ObjectService/Delete': { address },
  'ObjectService/Head': { address },
  'ObjectService/Search': { ...inContainer, version: 1, filters },
  'ObjectService/SearchV2': { ...inContainer, version: 1, filters, count: 100, attributes: ['FileName'] },
  'ObjectService/GetRange': { address, range: { offset: '0', length: '5' } },
  'ObjectService/GetRangeHash': { address, ranges: [{ offset: '0', length: '5' }], type: 'SHA256' },
  'ObjectService/Replicate': { object: { header } },
  'ContainerService/Put': {
    container: {
      basicACL: '0x0C8C8CCC',
      attributes: [
        { key: 'Name', value: 'Console examples' },
        { key: 'Timestamp', value: '{{now}}' },
      ],
      placementPolicy: { replicas: [{ count: 1 }] },
    },
  },
  'ContainerService/Delete': inContainer,
  'ContainerService/Get': inContainer,
  'ContainerService/List': { ownerID: '{{account}}' },
  'ContainerService/SetExtendedACL': {
    eacl: { ...inContainer, records: [{ operation: 'PUT', action: 'DENY', targets: [{ role: 'OTHERS' }] }] },
  },
  'ContainerService/GetExtendedACL': inContainer,
  'ContainerService/SetAttribute': {
    parameters: { ...inContainer, attribute: 'S3_TAGS', value: '{"team":"qa"}' },
  },
  'ContainerService/RemoveAttribute': { parameters: { ...inContainer, attribute: 'S3_TAGS' } },
  'AccountingService/Balance': { ownerID: '{{account}}' },
  'SessionService/Create': { ownerID: '{{account}}', expiration: '{{epoch+10}}' },
};

/** A request for this method that is ready to send, as a start for editing. */
export function templateOf(method: string): CallSpec {
  const payload = /^ObjectService\/(Put|Replicate)$/.test(method) ? 'text:hello world' : undefined;
  return { method, body: BODIES[method] ?? {}, payload };
}
