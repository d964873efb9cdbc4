/* Every status by its name in the protocol. Import it as `* as Status`; the build inlines the numbers. */

export const OK = 0;
export const INCOMPLETE = 1;
export const INTERNAL = 1024;
export const WRONG_MAGIC_NUMBER = 1025;
export const SIGNATURE_VERIFICATION_FAIL = 1026;
export const NODE_UNDER_MAINTENANCE = 1027;
export const BAD_REQUEST = 1028;
export const BUSY = 1029;
export const ACCESS_DENIED = 2048;
export const OBJECT_NOT_FOUND = 2049;
export const LOCKED = 2050;
export const LOCK_NON_REGULAR_OBJECT = 2051;
export const OBJECT_ALREADY_REMOVED = 2052;
export const OUT_OF_RANGE = 2053;
export const QUOTA_EXCEEDED = 2054;
export const CONTAINER_NOT_FOUND = 3072;
export const EACL_NOT_FOUND = 3073;
export const CONTAINER_LOCKED = 3074;
export const CONTAINER_AWAIT_TIMEOUT = 3075;
export const TOKEN_NOT_FOUND = 4096;
export const TOKEN_EXPIRED = 4097;

// FrostFS only. The first three reuse NeoFS's numbers for something else.
export const INVALID_ARGUMENT = 1028;
export const RESOURCE_EXHAUSTED = 1029;
export const CONTAINER_ACCESS_DENIED = 3074;
export const APE_MANAGER_ACCESS_DENIED = 5120;
