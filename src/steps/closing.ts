import type { Client } from '../client/client.ts';

/** Work at the end of a run, over all workers. */
export interface Closing<Gathered = unknown> {
  /** Runs once for each simulator while it is still up, and returns JSON. `since` is its time when the run began. */
  gather(client: Client, since: string): Promise<Gathered>;
  /** Runs once, with what was gathered. Returns the file it wrote in `folder`, if any. */
  report(gathered: Gathered[], folder: string): string | undefined | Promise<string | undefined>;
}

export interface ClosingTopic {
  readonly title: string;
  readonly closing?: Closing;
}
