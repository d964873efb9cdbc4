import type { Bytes } from '../../lib/bytes.ts';
import { type Coders, inlineCoders } from '../../neofs/coders/coders.ts';
import type { HashOptions } from '../../neofs/coders/hash-and-sign.ts';
import type { EcRule } from '../../neofs/coders/reed-solomon.ts';
import { type KeyPair, keySigner } from '../../neofs/crypto/key-pair.ts';

export type CoderJob =
  | { coder: 'digest'; bytes: Bytes }
  | { coder: 'hashAndSign'; payload: Blob; keyPair: KeyPair; options: Omit<HashOptions, 'signer'> }
  | { coder: 'tillichZemor'; payload: Blob }
  | { coder: 'parityParts'; payload: Blob; rule: EcRule };
type CoderResult = Awaited<ReturnType<Coders[CoderJob['coder']]>>;
export type CoderAnswer = { result: CoderResult } | { error: unknown };

function run(job: CoderJob): Promise<CoderResult> {
  switch (job.coder) {
    case 'digest':
      return inlineCoders.digest(job.bytes);
    case 'hashAndSign':
      return inlineCoders.hashAndSign(job.payload, { ...job.options, signer: keySigner(job.keyPair) });
    case 'tillichZemor':
      return inlineCoders.tillichZemor(job.payload);
    case 'parityParts':
      return inlineCoders.parityParts(job.payload, job.rule);
  }
}

const buffersOf = (result: CoderResult): ArrayBuffer[] =>
  [result].flat().flatMap((each) => ('buffer' in each ? each.buffer : []));

self.onmessage = ({ data, ports: [port] }: MessageEvent<CoderJob>) => {
  run(data).then(
    (result) => port?.postMessage({ result }, buffersOf(result)),
    (error: unknown) => port?.postMessage({ error }),
  );
};
