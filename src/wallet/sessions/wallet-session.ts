import { equalBytes } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import type { Identity, NeoFSClient, SessionNeed } from '../../neofs/client/client.ts';
import { recentContainer } from '../../neofs/containers/read.ts';
import { keySigner } from '../../neofs/crypto/key-pair.ts';
import { hasStatus, type NeoFSError } from '../../neofs/errors.ts';
import { Verb } from '../../neofs/gen/session/types_pb.ts';
import { type AnySessionToken, isSessionV2 } from '../../neofs/messages/any-session.ts';
import { unixNow } from '../../neofs/messages/attributes.ts';
import { forgetNetworkInfo, recentNetworkInfo } from '../../neofs/network/info.ts';
import * as Status from '../../neofs/status/names.ts';
import { maySendOver } from '../../neofs/tokens/destination.ts';
import { issueHeaderToken } from '../../neofs/tokens/header-token.ts';
import { tokenCovers } from '../../neofs/tokens/scope.ts';
import { encodeToken } from '../../neofs/tokens/session.ts';
import type { SavedToken, SavedWallet } from '../saved-account.ts';
import { choiceCovers, permissionOf, widened } from '../session-choice.ts';
import type { Vault } from '../vault.ts';
import { WalletError } from '../wallet.ts';
import { type Approvals, wasCancelled } from './approvals.ts';
import { CLOCK_TOLERANCE_SECONDS, grantSession, grantVerb, HEADER_NOTE, issuerFor } from './grants.ts';
import { decodeToken, savedTokenOf, sessionFormatOf } from './saved-token.ts';

/** The basic ACL bits that let others get, head, search or read ranges. */
const OTHERS_MAY_READ = 0x02220022;
const MAX_SAVED_TOKENS = 200;

const isRead = ({ verb }: SessionNeed): boolean => permissionOf(verb) === 'read';

/** Acts for a wallet under the tokens that it signed for the page's key, and asks for one when none fits. */
export class WalletSession {
  readonly identity: Identity;
  /** How far this computer's clock is known to lag, learnt from a token that expired early. */
  #lagSeconds = 0;

  constructor(
    private readonly opened: SavedWallet,
    private readonly vault: Vault,
    private readonly approvals: Approvals,
  ) {
    this.identity = {
      signer: keySigner(opened.keyPair),
      account: opened.address,
      // Many containers can be read by anyone, so a read asks for a token only once it has been refused.
      session: (need, client) =>
        isRead(need) || client.options.unprompted
          ? this.#heldToken(need, client)
          : this.#heldOrAskedFor(need, client),
      headerToken: (client, signal) => this.headerToken(client, signal),
      refused: (error, call, client) => this.#refused(error, call, client),
    };
  }

  async headerToken(client: NeoFSClient, signal?: AbortSignal, signingIn?: 2): Promise<AnySessionToken> {
    const format = sessionFormatOf(client);
    for (;;) {
      const bytes = this.#requireSaved().headerTokens[format];
      if (bytes) return decodeToken({ format, bytes });
      if (client.options.unprompted) throw new InputError('This needs a signature from the wallet.');
      await this.approvals.request(
        {
          key: `${this.opened.id}/header/${format}/${signingIn}`,
          accountId: this.opened.id,
          ask: { type: 'header', signingIn },
          isObsolete: () => !this.#saved() || this.#saved()?.headerTokens[format] !== undefined,
          run: async (wallet, _, signal) => {
            const issuer = issuerFor(wallet, { note: HEADER_NOTE, signal });
            const token = encodeToken(await issueHeaderToken(issuer, this.opened.keyPair.publicKey, format));
            await this.#change(({ headerTokens }) => ({
              headerTokens: { [format]: token, ...headerTokens },
            }));
          },
        },
        signal,
      );
    }
  }

  /** When the v2 session on this client's network ends, in Unix seconds by this computer's clock; 0 if there is none. */
  endsAt(client: NeoFSClient): number {
    const saved = this.#saved()?.tokens.findLast(
      (token) => token.format === 2 && maySendOver(token, client.connection),
    );
    return saved ? Number(decodeToken(saved).body?.lifetime?.exp) - this.#lagSeconds : 0;
  }

  /** Asks for a new v2 token in place of the old one: for a call that waits (`need`), or as an early renewal. */
  renew(client: NeoFSClient, need?: SessionNeed): Promise<void> {
    const { choice } = this.#requireSaved();
    const wider = need && !choiceCovers(choice, need);
    const reason = wider ? 'wider' : need ? 'ended' : 'renewal';
    return this.approvals.request(
      {
        key: `${this.opened.id}/session/${reason}/${wider ? [permissionOf(need.verb), need.containerId].join() : ''}`,
        accountId: this.opened.id,
        ask: { type: 'session', reason, need, choice: wider ? widened(choice, need) : choice },
        isObsolete: () =>
          !this.#saved() || (need !== undefined && this.#find(need, client, this.#now()) !== undefined),
        run: async (wallet, chosen = choice, signal) => {
          const lasting = { ...chosen, seconds: chosen.seconds + this.#lagSeconds };
          const token = await grantSession(wallet, this.opened.keyPair.publicKey, lasting, client, signal);
          const stays = (old: SavedToken): boolean =>
            old.format === 1 || !maySendOver(old, client.connection);
          await this.#change(({ tokens }) => ({
            choice: chosen,
            tokens: [...tokens.filter(stays), savedTokenOf(token, client)],
          }));
        },
      },
      need?.signal,
    );
  }

  async #askVerb(need: SessionNeed, client: NeoFSClient): Promise<void> {
    const { choice } = this.#requireSaved();
    const containerId = need.verb < Verb.CONTAINER_PUT ? need.containerId : undefined;

    const orDelete =
      need.verb === Verb.OBJECT_SEARCH &&
      (await recentContainer(client, containerId ?? '')).owner === this.opened.address;
    // A Get token also allows Head, and a download usually follows.
    const verb = need.verb === Verb.OBJECT_HEAD ? Verb.OBJECT_GET : need.verb;
    const { epoch } = await recentNetworkInfo(client);
    const isObsolete = (): boolean => !this.#saved() || this.#find(need, client, epoch) !== undefined;
    if (isObsolete()) return;
    await this.approvals.request(
      {
        key: `${this.opened.id}/verb/${verb}/${containerId}`,
        accountId: this.opened.id,
        ask: { type: 'verb', verb, containerId, orDelete, choice },
        isObsolete,
        run: async (wallet, chosen = choice, signal) => {
          const granted = orDelete && chosen.permissions.includes('delete') ? Verb.OBJECT_DELETE : verb;
          const asked = { verb: granted, containerId, signal };
          const token = await grantVerb(wallet, this.opened.keyPair.publicKey, asked, chosen.seconds, client);
          forgetNetworkInfo(client);
          await this.#change(({ tokens }) => ({
            choice: chosen,
            tokens: [...tokens, savedTokenOf(token, client)].slice(-MAX_SAVED_TOKENS),
          }));
        },
      },
      need.signal,
    );
  }

  async #heldOrAskedFor(need: SessionNeed, client: NeoFSClient): Promise<AnySessionToken> {
    for (;;) {
      const token = await this.#heldToken(need, client);
      if (token) return token;
      await (sessionFormatOf(client) === 2 ? this.renew(client, need) : this.#askVerb(need, client));
    }
  }

  async #heldToken(need: SessionNeed, client: NeoFSClient): Promise<AnySessionToken | undefined> {
    return this.#find(
      need,
      client,
      sessionFormatOf(client) === 2 ? this.#now() : (await recentNetworkInfo(client)).epoch,
    );
  }

  #find(need: SessionNeed, client: NeoFSClient, now: bigint): AnySessionToken | undefined {
    return this.#saved()
      ?.tokens.filter(
        (saved) => saved.format === sessionFormatOf(client) && maySendOver(saved, client.connection),
      )
      .map(decodeToken)
      .findLast((token) => {
        const { nbf = 0n, exp = 0n } = token.body?.lifetime ?? {};
        return nbf <= now && now <= exp && tokenCovers(token, need);
      });
  }

  async #refused(
    error: NeoFSError,
    call: SessionNeed & { token?: AnySessionToken },
    client: NeoFSClient,
  ): Promise<boolean> {
    const { token, ...need } = call;
    if (token && hasStatus(error, Status.TOKEN_EXPIRED)) {
      const early = Number(token.body?.lifetime?.exp) - unixNow();
      if (isSessionV2(token) && early < CLOCK_TOLERANCE_SECONDS)
        this.#lagSeconds = Math.max(this.#lagSeconds, early);
      forgetNetworkInfo(client);
      const spent = encodeToken(token);
      await this.#change(({ tokens }) => ({
        tokens: tokens.filter(({ bytes }) => !equalBytes(bytes, spent)),
      }));
      return true;
    }
    if (token || !need.containerId || !hasStatus(error, Status.ACCESS_DENIED)) return false;
    const { owner, container } = await recentContainer(client, need.containerId);
    // No token helps in another owner's container that is closed to others. On FrostFS, 0 means that APE decides.
    if (owner !== this.opened.address && container.basicAcl !== 0 && !(container.basicAcl & OTHERS_MAY_READ))
      return false;
    return this.#heldOrAskedFor(need, client).then(
      () => true,
      (failure: unknown) => (wasCancelled(failure) ? false : Promise.reject(failure)),
    );
  }

  #now(): bigint {
    return BigInt(unixNow() + this.#lagSeconds);
  }

  /** Tokens name one page key, so a saved account with another key belongs to a later sign-in. */
  #hasSamePageKey(saved: SavedWallet | undefined): saved is SavedWallet {
    return saved !== undefined && equalBytes(saved.keyPair.publicKey, this.opened.keyPair.publicKey);
  }

  #saved(): SavedWallet | undefined {
    const saved = this.vault.find<SavedWallet>(this.opened.id);
    return this.#hasSamePageKey(saved) ? saved : undefined;
  }

  #requireSaved(): SavedWallet {
    const saved = this.#saved();
    if (!saved)
      throw new WalletError('gone', 'You have signed out of the wallet that this was started with.');
    return saved;
  }

  #change(change: (saved: SavedWallet) => Partial<SavedWallet>): Promise<void> {
    return this.vault.change<SavedWallet>(this.opened.id, (saved) =>
      this.#hasSamePageKey(saved) ? { ...saved, ...change(saved) } : undefined,
    );
  }
}
