import { useQuery } from '@tanstack/react-query';
import { useMemo, useState } from 'react';
import { type Detection, detectEncoding } from '../../files/text/detect.ts';
import { decodeText } from '../../files/text/encodings.ts';
import { attributeValue } from '../../neofs/messages/attributes.ts';
import type { VerifiedHeader } from '../../neofs/objects/verify.ts';
import type { Read } from './use-bytes.ts';

/** For when the detector cannot be downloaded. */
const FALLBACK: Detection = { encoding: 'windows-1252', guessed: true };

export interface Text extends Detection {
  text: string;
  choose: (encoding: string) => void;
}

/** What has been read so far as text, once its encoding is known. */
export function useText({ objectId, header }: VerifiedHeader, { bytes, whole }: Read): Text | undefined {
  const [chosen, choose] = useState<string>();
  const { data: detected } = useQuery({
    queryKey: ['encoding', objectId, bytes?.length],
    queryFn: () =>
      bytes &&
      detectEncoding(bytes, attributeValue(header.attributes, 'Content-Type'), whole).catch(() => FALLBACK),
    enabled: bytes !== undefined,
    placeholderData: (previous) => previous,
  });
  const encoding = chosen ?? detected?.encoding;
  const guessed = !chosen && detected?.guessed === true;
  return useMemo(
    () =>
      bytes && encoding ? { text: decodeText(bytes, encoding, whole), encoding, guessed, choose } : undefined,
    [bytes, encoding, guessed, whole],
  );
}
