import { readFileSync } from 'node:fs';

/** Output of neofs-cli 0.55.0 and its chain, made with throwaway keys. */
export const sample = (name) => new Uint8Array(readFileSync(new URL(`fixtures/${name}`, import.meta.url)));
export const sampleText = (name) => new TextDecoder().decode(sample(name));

/** Published test keys of neo-go. */
export const KEY_A = {
  hex: '7d128a6d096f0c14c3a25a2b0c41cf79661bfcb4a8cc95aaaea28bde4d732344',
  publicKey: '02028a99826edc0c97d18e22b6932373d908d323aa7f92656a77ec26e8861699ef',
  address: 'NPTmAHDxo6Pkyic8Nvu3kwyXoYJCvcCB6i',
  wif: 'L1QqQJnpBwbsPGAuutuzPTac8piqvbR1HRjrY5qHup48TBCBFe4g',
};
export const KEY_B = {
  hex: '9ab7e154840daca3a2efadaf0df93cd3a5b51768c632f5433f86909d9b994a69',
  publicKey: '031d8e1630ce640966967bc6d95223d21f44304133003140c3b52004dc981349c9',
  address: 'NMBfzaEq2c5zodiNbLPoohVENARMbJim1r',
  wif: 'L2QTooFoDFyRFTxmtiVHt5CfsXfVnexdbENGDkkrrgTTryiLsPMG',
};

/** Property tests repeat exactly and stay quick. `FUZZ_RUNS` sets the number of runs, for a long search. */
export const seeded = (runs: number) => ({ seed: 20261220, numRuns: Number(process.env.FUZZ_RUNS ?? runs) });
export const SEEDED = seeded(200);
