import { type Capabilities, LATEST_VERSION } from '../capabilities.ts';
import { isUnimplemented } from '../errors.ts';

const GRPC_UNIMPLEMENTED = 12;

function excuse({ reportedVersion: { major, minor } = LATEST_VERSION }: Capabilities): string | undefined {
  if ((major - LATEST_VERSION.major || minor - LATEST_VERSION.minor) <= 0) return undefined;
  const known = `${LATEST_VERSION.major}.${LATEST_VERSION.minor}`;
  return `The node no longer has this call. Its API ${major}.${minor} is newer than ${known}, the last that this release knows.`;
}

/** Why a node is not at fault for a call that it does not serve. One of a known version has no such reason. */
export const whyDropped = (capabilities: Capabilities, grpcStatus?: number): string | undefined =>
  grpcStatus === GRPC_UNIMPLEMENTED ? excuse(capabilities) : undefined;

/** The same for a failure, which may wrap that of a call. */
export function whyFailureIsDropped(capabilities: Capabilities, error: unknown): string | undefined {
  if (isUnimplemented(error)) return excuse(capabilities);
  return error instanceof Error ? whyFailureIsDropped(capabilities, error.cause) : undefined;
}
