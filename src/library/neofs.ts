/* The public library, `neofs-explorer/neofs`. What is named here stays in every later release. */

export { parseBasicAcl, PRESETS } from '../neofs/acl/basic.ts';
export { CONTAINER_KINDS, SHAREABLE_ATTRIBUTE } from '../neofs/acl/container-kinds.ts';
export { parseRuleText, printRuleText } from '../neofs/acl/rule-text.ts';
export { type Share, shareRules } from '../neofs/acl/share.ts';
export { type Question, type Trace, traceAccess } from '../neofs/acl/trace.ts';
export { type Attribute, attributeValue } from '../neofs/messages/attributes.ts';
export { fromBase64, fromHex, toBase64, toHex } from '../lib/bytes.ts';
export type { Capabilities } from '../neofs/client/capabilities.ts';
export type { ClientOptions, NeoFSClient } from '../neofs/client/client.ts';
export { hashRanges } from '../neofs/compat/range-hash.ts';
export { connect, type ConnectOptions } from '../neofs/client/connect.ts';
export type { CallSpec } from '../inspect/console/call-spec.ts';
export { sendCall } from '../inspect/console/send-call.ts';
export { changeContainerAttribute } from '../neofs/containers/mutable-attributes.ts';
export { type ContainerInfo, getContainer, getEacl, listContainers } from '../neofs/containers/read.ts';
export { createContainer, deleteContainer, type NewContainer, setEacl } from '../neofs/containers/write.ts';
export { InputError } from '../lib/input.ts';
export {
  hasStatus,
  isTransient,
  NeoFSError,
  TransportError,
  UnsupportedError,
  VerificationError,
} from '../neofs/errors.ts';
export type { Entry, ListedObject } from '../files/entries.ts';
export { listFolder, versionsOf, walkFiles } from '../files/listing/list.ts';
export { type BearerToken, type EACLRecord, Operation } from '../neofs/gen/acl/types_pb.ts';
export { MatchType } from '../neofs/gen/object/types_pb.ts';
export { SignatureSchema, SignatureScheme } from '../neofs/gen/refs/types_pb.ts';
export { Verb } from '../neofs/gen/session/types_pb.ts';
export type { Identity } from '../neofs/client/client.ts';
export { type ObjectAddress, parseId, parseObjectAddress, parseOwner } from '../neofs/messages/ids.ts';
export { createSigner, generatePrivateKey, parsePrivateKey, toWif } from '../neofs/crypto/keys.ts';
export {
  getBalance,
  getNetmap,
  getNetworkInfo,
  getNodeInfo,
  type NetworkInfo,
} from '../neofs/network/info.ts';
export { readRange } from '../neofs/objects/get.ts';
export { headObject } from '../neofs/objects/head.ts';
export { readObject } from '../neofs/objects/read.ts';
export { deleteObject, lockObject } from '../neofs/objects/remove.ts';
export { type Filter } from '../neofs/search/terms.ts';
export { searchPage, searchPages } from '../neofs/search/search.ts';
export { streamObject } from '../neofs/objects/stream.ts';
export { fileAttributes } from '../files/attributes.ts';
export { uploadObject } from '../neofs/objects/upload.ts';
export type { VerifiedHeader } from '../neofs/objects/verify.ts';
export { parsePolicy } from '../neofs/policy/parse.ts';
export { containerNodes, objectNodes } from '../neofs/policy/place.ts';
export { printPolicy } from '../neofs/policy/print.ts';
export { filtersOf } from '../files/query/filters.ts';
export { queryPage } from '../files/listing/query-page.ts';
export { parseQuery } from '../files/query/syntax.ts';
export type { Signer } from '../neofs/crypto/signatures.ts';
export { describeStatus } from '../neofs/status/describe.ts';
export { bearerFragment, readBearer } from '../inspect/formats/bearer-token.ts';
export { issueBearer } from '../neofs/tokens/bearer.ts';
export { issueHeaderToken } from '../neofs/tokens/header-token.ts';
export { issueSessionV1, issueSessionV2, type TokenIssuer } from '../neofs/tokens/session.ts';
