/** The answer to a question that keeps changing. One call is made at a time, and its answer stands until the next. */
export class LatestAnswer<Answer> {
  value?: Answer;
  error?: unknown;
  isAsking = false;
  #asked?: string;

  /** `onSettled` is to call `ask` again, since a question that comes during a call is dropped. */
  constructor(private readonly onSettled: () => void) {}

  /** Makes the call, unless the last one was for the same question. */
  ask(question: string, call: () => Promise<Answer>): void {
    if (this.isAsking || question === this.#asked) return;
    this.#asked = question;
    this.isAsking = true;
    this.error = undefined;
    void call()
      .then(
        (value) => (this.value = value),
        (error: unknown) => (this.error = error),
      )
      .then(() => {
        this.isAsking = false;
        this.onSettled();
      });
  }

  /** Lets the same question be asked again. */
  forget(): void {
    this.#asked = undefined;
  }
}
