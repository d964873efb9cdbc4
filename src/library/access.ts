import * as bearerText from '../inspect/formats/bearer-token.ts';
import * as basic from '../neofs/acl/parse-basic.ts';
import * as ruleText from '../neofs/acl/rule-text.ts';
import * as share from '../neofs/acl/share.ts';
import * as trace from '../neofs/acl/trace.ts';
import * as bearer from '../neofs/tokens/bearer.ts';
import * as headerToken from '../neofs/tokens/header-token.ts';
import * as session from '../neofs/tokens/session.ts';
import * as is from './arguments.ts';
import { checked } from './arguments.ts';

const lifetime: is.Rule = (...args) => is.fields({ iat: is.whole, nbf: is.whole, exp: is.whole })(...args);

/** Reads a basic ACL from a preset's name, hex or decimal. Eight digits with a leading zero are taken as hex. */
export const parseBasicAcl: typeof basic.parseBasicAcl = (...args) =>
  basic.parseBasicAcl(...checked('parseBasicAcl', args, { text: is.text }));

/**
 * Reads access rules in neofs-cli's language, one on a line.
 *
 * @example
 * await setEacl(client, containerId, parseRuleText('deny put,delete others'));
 */
export const parseRuleText: typeof ruleText.parseRuleText = (...args) =>
  ruleText.parseRuleText(...checked('parseRuleText', args, { text: is.text }));

/** Access rules as text that `parseRuleText` reads back. Public keys become addresses, and comments are left out. */
export const printRuleText: typeof ruleText.printRuleText = (...args) =>
  ruleText.printRuleText(...checked('printRuleText', args, { records: is.listOf(is.object) }));

/** The rules for a bearer token that allows what is shared, and denies all else. */
export const shareRules: typeof share.shareRules = (...args) =>
  share.shareRules(
    ...checked('shareRules', args, {
      share: is.shape(
        {
          kind: is.oneOf(['files', 'container', 'upload']),
          objectIds: args[0]?.kind === 'files' ? is.listOf(is.id) : (value) => value,
        },
        'maxBytes',
      ),
    }),
  );

/** Follows a request through a node's access checks, to the rule that decides. It calls no node. */
export const traceAccess: typeof trace.traceAccess = async (...args) =>
  trace.traceAccess(
    ...checked('traceAccess', args, {
      question: is.shape(
        { operation: is.count, basicAcl: is.count, owner: is.text, sender: is.text },
        'bearer containerId epoch header objectId records systemRole xHeaders',
      ),
    }),
  );

/**
 * Signs a bearer token, whose rules replace the container's own for whoever holds it. The issuer must be the
 * container's owner. For a link to a file, prefer `shareFile`.
 *
 * @example
 * const { epoch } = await getNetworkInfo(client);
 * const lifetime = { iat: epoch, nbf: epoch, exp: epoch + 10n };
 * const records = shareRules({ kind: 'container' });
 * const bearer = await issueBearer(client, signer, { containerId, records, lifetime });
 * const reader = guest.with({ bearer });
 */
export const issueBearer: typeof bearer.issueBearer = async (...args) =>
  bearer.issueBearer(
    ...checked('issueBearer', args, {
      client: is.client,
      issuer: is.signer,
      grant: is.shape({ containerId: is.id, records: is.listOf(is.object), lifetime }, 'user'),
    }),
  );

/** Reads a bearer token from neofs-cli's binary or JSON, Base64, hex, a gateway's header or cookie, or a link. */
export const readBearer: typeof bearerText.readBearer = (...args) =>
  bearerText.readBearer(
    ...checked('readBearer', args, { input: typeof args[0] === 'object' ? is.bytes : is.text }),
  );

/** A bearer token as the text that follows `#bearer=` in a link. */
export const bearerFragment: typeof bearerText.bearerFragment = (...args) =>
  bearerText.bearerFragment(...checked('bearerFragment', args, { token: is.object }));

/** Signs a v1 session token, which lets one key do one kind of action for the issuer. Its lifetime is in epochs. */
export const issueSessionV1: typeof session.issueSessionV1 = async (...args) =>
  session.issueSessionV1(
    ...checked('issueSessionV1', args, {
      issuer: is.signer,
      grant: is.shape({ sessionKey: is.bytes, verb: is.count, lifetime }, 'containerId id objectIds'),
      scheme: is.optional(is.count),
    }),
  );

/**
 * Signs a v2 session token, which lets some keys act for the issuer. Its lifetime is in Unix seconds. In a page,
 * `signIn` from `neofs-explorer/wallet` does this, and renews the token.
 */
export const issueSessionV2: typeof session.issueSessionV2 = async (...args) =>
  session.issueSessionV2(
    ...checked('issueSessionV2', args, {
      issuer: is.signer,
      grant: is.shape(
        {
          subjects: is.listOf(is.text),
          contexts: is.listOf(is.inner(is.shape({ verbs: is.listOf(is.count) }, 'containerId'))),
          lifetime,
        },
        'final origin',
      ),
      scheme: is.optional(is.count),
    }),
  );

/**
 * Signs the token that goes into object headers, to show that `sessionKey` writes for the issuer. Every reader can
 * copy it, so it grants nothing: it has expired, allows only Head, and names a container that does not exist.
 */
export const issueHeaderToken: typeof headerToken.issueHeaderToken = async (...args) =>
  headerToken.issueHeaderToken(
    ...checked('issueHeaderToken', args, {
      issuer: is.signer,
      sessionKey: is.bytes,
      format: is.oneOf([1, 2]),
    }),
  );
