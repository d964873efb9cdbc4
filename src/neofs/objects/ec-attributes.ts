export const EC_PREFIX = '__NEOFS__EC_';
export const EC_RULE_INDEX = `${EC_PREFIX}RULE_IDX`;
export const EC_PART_INDEX = `${EC_PREFIX}PART_IDX`;
/** On the parent: the hex SHA-256 of every part of every rule, joined by commas. */
export const EC_PART_HASHES = `${EC_PREFIX}PART_HASHES`;
