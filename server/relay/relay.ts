import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { type WebSocket, WebSocketServer } from 'ws';
import { messageOf } from '../../src/neofs/errors.ts';
import { type Mail, Mailbox } from './mailbox.ts';

const MAX_FRAME_BYTES = 256 * 1024;
const MAX_TOPICS_PER_SOCKET = 1000;
const MAX_UNACKNOWLEDGED = 1000;
const DEFAULT_TTL_SECONDS = 300;
/** A client in Node drops a socket that stays silent for 35 seconds. */
const PING_MS = 25_000;
const TAGS = { proposal: 1100, proposalResponse: 1101, settlement: 1102 };

type Params = Record<string, unknown>;

interface Peer {
  socket: WebSocket;
  /** The same after a reload, and in each tab of one page. */
  client: string;
  topics: Set<string>;
  unacknowledged: Map<number, Mail>;
}

export interface Relay {
  /** The caller has checked `Host` and `Origin`. */
  handleUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  close(): void;
}

/** The issuer in the client's JWT. It is not verified: it only avoids sending a message twice, and topics are secret. */
function clientOf({ url = '' }: IncomingMessage): string {
  try {
    const claims = new URL(url, 'ws://relay').searchParams.get('auth')?.split('.')[1] ?? '';
    const { iss } = JSON.parse(Buffer.from(claims, 'base64url').toString()) as Params;
    return typeof iss === 'string' ? iss : randomUUID();
  } catch {
    return randomUUID();
  }
}

function topicOf(value: unknown): string {
  if (typeof value === 'string' && /^[0-9a-f]{64}$/.test(value)) return value;
  throw new Error('A topic is 64 hex digits.');
}

function listOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  throw new Error('A list was expected.');
}

/** An empty attestation keeps the receiver from asking WalletConnect's Verify service. */
const wireForm = ({ topic, message, publishedAt, tag }: Mail): Params => ({
  topic,
  message,
  publishedAt,
  tag,
  attestation: '',
});

/** A WalletConnect v2 relay for one machine: a mailbox of encrypted messages, keyed by topic. */
export function createRelay(): Relay {
  const server = new WebSocketServer({ noServer: true, maxPayload: MAX_FRAME_BYTES });
  const mailbox = new Mailbox();
  const peers = new Set<Peer>();
  const pings = setInterval(() => peers.forEach(({ socket }) => socket.ping()), PING_MS).unref();
  let lastId = Date.now() * 1000;

  function push(peer: Peer, mail: Mail): void {
    if (peer.unacknowledged.size >= MAX_UNACKNOWLEDGED) return peer.socket.terminate();
    peer.unacknowledged.set(++lastId, mail);
    const params = { id: mail.topic, data: wireForm(mail) };
    peer.socket.send(JSON.stringify({ id: lastId, jsonrpc: '2.0', method: 'irn_subscription', params }));
  }

  function subscribe(peer: Peer, name: unknown): string {
    const topic = topicOf(name);
    if (peer.topics.size >= MAX_TOPICS_PER_SOCKET) throw new Error('Too many subscriptions.');
    peer.topics.add(topic);
    // After the reply: a client ignores messages on a topic that it does not yet count as subscribed.
    setImmediate(() => mailbox.unseen(peer.client, topic).forEach((mail) => push(peer, mail)));
    return topic;
  }

  function publish(sender: Peer, topic: unknown, message: unknown, tag: unknown, ttl: unknown): true {
    if (typeof message !== 'string') throw new Error('A message is text.');
    const seconds = typeof ttl === 'number' && ttl > 0 ? ttl : DEFAULT_TTL_SECONDS;
    const mail = mailbox.post(sender.client, topicOf(topic), message, Number(tag) || 0, seconds);
    for (const peer of peers)
      if (peer.topics.has(mail.topic) && peer.client !== sender.client) push(peer, mail);
    return true;
  }

  function answer(peer: Peer, method: unknown, params: Params): unknown {
    const { ttl } = params;
    switch (method) {
      case 'irn_subscribe':
        return subscribe(peer, params.topic);
      case 'irn_batchSubscribe':
        return listOf(params.topics).map((topic) => subscribe(peer, topic));
      case 'irn_unsubscribe':
        peer.topics.delete(topicOf(params.topic));
        return true;
      case 'irn_publish':
        return publish(peer, params.topic, params.message, params.tag, ttl);
      case 'irn_batchFetchMessages': {
        const mails = [...new Set(listOf(params.topics))].flatMap((topic) =>
          mailbox.unseen(peer.client, topicOf(topic)),
        );
        return { messages: mails.map(wireForm), hasMore: false };
      }
      case 'wc_proposeSession':
        subscribe(peer, params.pairingTopic);
        return publish(peer, params.pairingTopic, params.sessionProposal, TAGS.proposal, ttl);
      case 'wc_approveSession':
        subscribe(peer, params.sessionTopic);
        publish(peer, params.pairingTopic, params.sessionProposalResponse, TAGS.proposalResponse, ttl);
        return publish(peer, params.sessionTopic, params.sessionSettlementRequest, TAGS.settlement, ttl);
      default:
        throw new Error('This relay has no such method.');
    }
  }

  function receive(peer: Peer, text: string): void {
    let id: unknown = null;
    const reply = (outcome: Params): void =>
      peer.socket.send(JSON.stringify({ id, jsonrpc: '2.0', ...outcome }));
    try {
      const frame = JSON.parse(text) as Params;
      if (typeof frame.id === 'string' || typeof frame.id === 'number') id = frame.id;
      if (frame.method !== undefined)
        return reply({ result: answer(peer, frame.method, (frame.params ?? {}) as Params) });
      peer.unacknowledged.get(Number(id))?.seenBy.add(peer.client);
      peer.unacknowledged.delete(Number(id));
    } catch (error) {
      reply({ error: { code: -32600, message: messageOf(error) } });
    }
  }

  return {
    handleUpgrade(request, stream, head) {
      server.handleUpgrade(request, stream, head, (socket) => {
        const client = clientOf(request);
        const peer: Peer = { socket, client, topics: new Set(), unacknowledged: new Map() };
        peers.add(peer);
        socket.on('message', (data: Buffer) => receive(peer, data.toString()));
        socket.on('error', () => socket.terminate());
        socket.on('close', () => peers.delete(peer));
      });
    },
    close() {
      clearInterval(pings);
      for (const { socket } of peers) socket.terminate();
      server.close();
    },
  };
}
