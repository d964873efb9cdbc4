import { replyValues } from '../../../conformance/collections/expect.ts';
import { escapeVariables } from '../../../inspect/console/variables.ts';
import { jsonPath } from '../../../inspect/formats/field-paths.ts';
import type { LoggedCall } from '../../../inspect/log/call-log.ts';
import { schemaOf } from '../../../inspect/log/logged.ts';
import { toast } from '../../../ui/toast.tsx';
import { changeCheck, draftStore, editorTabStore } from '../workspace/workspace.ts';
import { openInConsole } from './resend.ts';

const MAX_VALUE_CHARACTERS = 1000;

/** Makes the console's request expect what a reply has at a path of its tree. */
export async function expectField(call: LoggedCall, treePath: string, inConsole?: boolean): Promise<void> {
  if (!inConsole) await openInConsole(call);
  const values = await replyValues(call);
  // The tree opens a version and an ID, which JSON writes as one text.
  const spelled = jsonPath(schemaOf(call, 'replies'), treePath);
  const path = values.has(spelled) ? spelled : spelled.replace(/\.\w+$/, '');
  const value = values.get(path);
  const isLong = value !== undefined && value.length > MAX_VALUE_CHARACTERS;
  const text = value && escapeVariables(value.slice(0, MAX_VALUE_CHARACTERS));
  const wanted = text === undefined ? { present: true } : isLong ? { startsWith: text } : text;
  const { expect } = draftStore.get().check;
  changeCheck({ expect: { status: call.status, ...expect, fields: { ...expect?.fields, [path]: wanted } } });
  editorTabStore.set('Expect');
  toast(`The request now expects ${path}`);
}
