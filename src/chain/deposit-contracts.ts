/** Script hashes on the main chain, as Neo shows them. */
export const GAS_CONTRACT = '0xd2a4cff31913016155e38e474a2c06d08be276cf';
/** Exists only in the sandbox, whose demo wallet spends play money. */
export const SANDBOX_DEPOSIT_CONTRACT = `0x${'5a'.repeat(20)}`;

/** The most that the deposit contract moves in one call, either way. */
export const MAX_DEPOSIT_GAS = 9000n;
