import type { Client } from '../client/client.ts';

/** Work at the end of a run, over all workers. */
export interface Closing<Gathered = unknown> {
  /**
   * Runs for each simulator while it is still up, and returns JSON. `since` is its time when the run began. `earlier`
   * is what this gave before the run: an earlier run that moved the clock has left records in the future.
   */
  gather(client: Client, since: string, earlier?: Gathered): Promise<Gathered>;
  /** Runs once, with what was gathered. Returns the file it wrote in `folder`, if any. */
  report(gathered: Gathered[], folder: string): string | undefined | Promise<string | undefined>;
}

export interface ClosingTopic {
  readonly title: string;
  readonly closing?: Closing;
}
