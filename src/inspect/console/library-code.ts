import { type CallSpec, specWithoutTokens } from './call-spec.ts';
import { FILE_VARIABLE, MISSING_PAYLOAD } from './missing-payload.ts';

/** JSON is JavaScript, so `JSON.stringify` quotes every value correctly. */
const literal = (value: unknown): string => JSON.stringify(value, null, 2);

const READ_FILE = `
// The log kept only the start of the payload.
if (!process.env.${FILE_VARIABLE}) throw new Error("Set ${FILE_VARIABLE} to the path of the file.");
const { readFileSync } = await import("node:fs");
const payload = readFileSync(process.env.${FILE_VARIABLE}, "base64");
`;

/** A module that makes this call with the library. Keys never appear in it, and tokens only when asked for. */
export function libraryCode(
  spec: CallSpec,
  { endpoint, tokens }: { endpoint: string; tokens?: boolean },
): string {
  const shown = tokens ? spec : specWithoutTokens(spec);
  const request = literal({ ...shown, key: undefined })
    .replace(/^ {2}"session": "\{\{session\}\}"/m, '  "session": process.env.NEOFS_SESSION')
    .replace(/^ {2}"bearer": "\{\{bearer\}\}"/m, '  "bearer": process.env.NEOFS_BEARER')
    .replace(`\n  "payload": "${MISSING_PAYLOAD}"`, '\n  "payload": payload');
  return `import { connect, createSigner, parsePrivateKey, sendCall } from "neofs-explorer/neofs";
${spec.payload === MISSING_PAYLOAD ? READ_FILE : ''}
// Signs with the key in NEOFS_KEY (WIF or hex), or else with a throwaway one.
const key = process.env.NEOFS_KEY;
const signer = await createSigner(key ? parsePrivateKey(key) : undefined);
const client = await connect(${literal(endpoint)}, { identity: { signer } });

const call = await sendCall(client, ${request});
console.log(call.status ?? "no status", call.message ?? "OK");
`;
}
