/* The public library, `neofs-explorer/neofs`. What is named here stays in every later release. */

import * as statusNames from '../neofs/status/names.ts';

export * from './access.ts';
export * from './any-call.ts';
export * from './config.ts';
export * from './containers.ts';
export * from './files/public-url.ts';
export * from './files/put.ts';
export * from './files/read.ts';
export * from './files/share.ts';
export * from './files/write.ts';
export * from './money.ts';
export * from './network.ts';
export * from './objects.ts';
export * from './search.ts';
export * from './values.ts';

export { UnknownSizeError } from '../chain/stored-size.ts';
export { KeptError } from '../files/steps/errors.ts';
export { InputError } from '../lib/input.ts';
export { WrongPasswordError } from '../links/seal.ts';
export { PRESETS } from '../neofs/acl/basic.ts';
export { CONTAINER_KINDS, SHAREABLE_ATTRIBUTE } from '../neofs/acl/container-kinds.ts';
export { generatePrivateKey } from '../neofs/crypto/keys.ts';
export {
  hasStatus,
  isAbort,
  isTransient,
  NeoFSError,
  TransportError,
  UnreachableError,
  UnsupportedError,
  VerificationError,
} from '../neofs/errors.ts';
export {
  Action,
  HeaderType,
  MatchType as RuleMatchType,
  Operation,
  Role,
} from '../neofs/gen/acl/types_pb.ts';
export { MatchType, ObjectType } from '../neofs/gen/object/types_pb.ts';
export { ChecksumType, SignatureSchema, SignatureScheme } from '../neofs/gen/refs/types_pb.ts';
export { Verb } from '../neofs/gen/session/types_pb.ts';
export { isUnpaid } from '../neofs/containers/unpaid.ts';
/** The protocol's status codes by name, for `hasStatus(error, Status.ACCESS_DENIED)`. */
export const Status = statusNames;

export type { Forecast } from '../chain/forecast.ts';
export type { Entry, FileEntry, FolderEntry, ListedObject } from '../files/entries.ts';
export type { FolderPage, FolderRequest } from '../files/listing/list.ts';
export type { QueryPage, QueryRequest } from '../files/listing/query-page.ts';
export type { Condition } from '../files/query/syntax.ts';
export type { CallSpec } from '../inspect/console/call-spec.ts';
export type { LoggedCall } from '../inspect/log/call-log.ts';
export type { LinkContent, LinkedFile } from '../links/content.ts';
export type { ContainerKind } from '../neofs/acl/container-kinds.ts';
export type { Share } from '../neofs/acl/share.ts';
export type { Question, Trace } from '../neofs/acl/trace.ts';
export type { Capabilities } from '../neofs/capabilities.ts';
export type { Abortable, ClientOptions, Identity, NeoFSClient, SessionNeed } from '../neofs/client/client.ts';
export type { ConnectOptions } from '../neofs/network/connect.ts';
export type { ContainerInfo } from '../neofs/containers/read.ts';
export type { ChainOptions, NewContainer } from '../neofs/containers/write.ts';
export type { Signer } from '../neofs/crypto/signatures.ts';
export type { BearerToken, EACLRecord, EACLTable } from '../neofs/gen/acl/types_pb.ts';
export type { Container } from '../neofs/gen/container/types_pb.ts';
export type { NodeInfo, PlacementPolicy } from '../neofs/gen/netmap/types_pb.ts';
export type { Header } from '../neofs/gen/object/types_pb.ts';
export type { Signature } from '../neofs/gen/refs/types_pb.ts';
export type { SessionToken, SessionTokenV2 } from '../neofs/gen/session/types_pb.ts';
export type { Attribute } from '../neofs/messages/attributes.ts';
export type { ObjectAddress } from '../neofs/messages/ids.ts';
export type { NetworkInfo } from '../neofs/network/info.ts';
export type { ByteRange } from '../neofs/objects/get.ts';
export type { PutResult } from '../neofs/objects/put.ts';
export type { ObjectStream } from '../neofs/objects/stream.ts';
export type { UploadOptions } from '../neofs/objects/upload.ts';
export type { VerifiedHeader } from '../neofs/objects/verify.ts';
export type { Filter, SearchPage, SearchRequest } from '../neofs/search/terms.ts';
export type { StatusInfo } from '../neofs/status/describe.ts';
export type { AnySessionToken } from '../neofs/messages/any-session.ts';
export type { BearerGrant } from '../neofs/tokens/bearer.ts';
export type { Lifetime, SessionV1Grant, SessionV2Grant, TokenIssuer } from '../neofs/tokens/session.ts';
export { type FileAddress, FileExistsError, FileNotFoundError, type StoredFile } from './files/paths.ts';
export type { ChangeOptions, ChangeResult, IfExists } from './files/run-change.ts';
export { onWarning, type Warning } from './warnings.ts';
export type { Attributes, Content } from './arguments.ts';
