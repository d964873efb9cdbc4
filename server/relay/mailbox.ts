const MAX_TTL_SECONDS = 24 * 60 * 60;
/** Past these limits the oldest messages are dropped. A signing request takes under a kilobyte. */
const MAX_STORED_CHARACTERS = 16 * 1024 * 1024;
const MAX_MESSAGES = 10_000;

/** An encrypted message. The relay cannot read it. */
export interface Mail {
  topic: string;
  message: string;
  tag: number;
  publishedAt: number;
  expiresAt: number;
  /** The sender, and each client that has acknowledged it. */
  seenBy: Set<string>;
}

/** Keeps messages until they expire, because a peer often subscribes after they were sent. */
export class Mailbox {
  #mails: Mail[] = [];

  post(sender: string, topic: string, message: string, tag: number, ttlSeconds: number): Mail {
    const publishedAt = Date.now();
    const expiresAt = publishedAt + 1000 * Math.min(ttlSeconds, MAX_TTL_SECONDS);
    const mail = { topic, message, tag, publishedAt, expiresAt, seenBy: new Set([sender]) };
    let characters = 0;
    this.#mails = [mail, ...this.#mails]
      .filter(({ expiresAt, message }) => {
        if (expiresAt <= publishedAt) return false;
        characters += message.length;
        return characters <= MAX_STORED_CHARACTERS;
      })
      .slice(0, MAX_MESSAGES);
    return mail;
  }

  /** Oldest first. */
  unseen(client: string, topic: string): Mail[] {
    return this.#mails
      .filter((mail) => mail.topic === topic && mail.expiresAt > Date.now() && !mail.seenBy.has(client))
      .reverse();
  }
}
