import { scrypt } from '@noble/hashes/scrypt.js';
import type { ScryptJob, ScryptReport } from './scrypt.ts';

const report = (message: ScryptReport): void => postMessage(message);

onmessage = ({ data: { password, salt, cost } }: MessageEvent<ScryptJob>) => {
  let reported = 0;
  const onProgress = (progress: number): void => {
    if (progress - reported < 0.02) return;
    reported = progress;
    report({ progress });
  };
  report({ derived: scrypt(password, salt, { N: cost.n, r: cost.r, p: cost.p, dkLen: 64, onProgress }) });
};
