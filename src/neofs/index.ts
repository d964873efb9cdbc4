/* The public library, `neofs-explorer/neofs`. What is named here stays in every later release. */

export { parseBasicAcl, PRESETS } from './acl/basic.ts';
export { CONTAINER_KINDS, SHAREABLE_ATTRIBUTE } from './acl/container-kinds.ts';
export { parseRuleText, printRuleText } from './acl/rule-text.ts';
export { type Share, shareRules } from './acl/share.ts';
export { type Question, type Trace, traceAccess } from './acl/trace.ts';
export { type Attribute, attributeValue } from './messages/attributes.ts';
export { fromBase64, fromHex, toBase64, toHex } from '../lib/bytes.ts';
export type { Capabilities } from './client/capabilities.ts';
export type { ClientOptions, NeoFSClient } from './client/client.ts';
export { hashRanges } from './compat/range-hash.ts';
export { connect, type ConnectOptions } from './client/connect.ts';
export type { CallSpec } from '../inspect/console/call-spec.ts';
export { sendCall } from '../inspect/console/send-call.ts';
export { changeContainerAttribute } from './containers/mutable-attributes.ts';
export { type ContainerInfo, getContainer, getEacl, listContainers } from './containers/read.ts';
export { createContainer, deleteContainer, type NewContainer, setEacl } from './containers/write.ts';
export { InputError } from '../lib/input.ts';
export {
  hasStatus,
  isTransient,
  NeoFSError,
  TransportError,
  UnsupportedError,
  VerificationError,
} from './errors.ts';
export type { Entry, ListedObject } from './files/entries.ts';
export { listFolder, versionsOf, walkFiles } from './files/list.ts';
export { type BearerToken, type EACLRecord, Operation } from './gen/acl/types_pb.ts';
export { MatchType } from './gen/object/types_pb.ts';
export { SignatureSchema, SignatureScheme } from './gen/refs/types_pb.ts';
export { Verb } from './gen/session/types_pb.ts';
export type { Identity } from './client/client.ts';
export { type ObjectAddress, parseId, parseObjectAddress, parseOwner } from './messages/ids.ts';
export { createSigner, generatePrivateKey, parsePrivateKey, toWif } from './crypto/keys.ts';
export { getBalance, getNetmap, getNetworkInfo, getNodeInfo, type NetworkInfo } from './network/info.ts';
export { readRange } from './objects/get.ts';
export { headObject } from './objects/head.ts';
export { readObject } from './objects/read.ts';
export { deleteObject, lockObject } from './objects/remove.ts';
export { type Filter } from './search/terms.ts';
export { searchPage, searchPages } from './search/search.ts';
export { streamObject } from './objects/stream.ts';
export { fileAttributes, uploadObject } from './objects/upload.ts';
export type { VerifiedHeader } from './objects/verify.ts';
export { parsePolicy } from './policy/parse.ts';
export { containerNodes, objectNodes } from './policy/place.ts';
export { printPolicy } from './policy/print.ts';
export { filtersOf } from '../files/query/filters.ts';
export { queryPage } from '../files/query/run.ts';
export { parseQuery } from '../files/query/syntax.ts';
export type { Signer } from './crypto/signatures.ts';
export { describeStatus } from './status/describe.ts';
export { bearerFragment, readBearer } from '../inspect/formats/bearer-token.ts';
export { issueBearer } from './tokens/bearer.ts';
export { issueHeaderToken } from './tokens/header-token.ts';
export { issueSessionV1, issueSessionV2, type TokenIssuer } from './tokens/session.ts';
