import { constants } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '../base/clock.ts';
import { messageOf } from '../base/errors.ts';
import type { Client } from '../client/client.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** How long an interrupted scenario has to finish its step and clean up. */
const GRACE_MS = 3 * SECOND;

/**
 * Does work that may move a running simulator's clock, and puts the clock back however the work ends.
 * On a signal, `interrupt` has to keep the work from taking further steps.
 */
export async function withBorrowedClock<T>(
  client: Client,
  work: (since: string) => Promise<T>,
  interrupt: () => void,
): Promise<T> {
  const { now, offsetMs } = await client.clock();
  const putBack = async (): Promise<void> => {
    if ((await client.clock()).offsetMs === offsetMs) return;
    await client.resetClock();
    if (offsetMs > 0) await client.advanceClock({ seconds: offsetMs / SECOND });
  };
  const { promise: interrupted, onSignal, received } = signalTrap(interrupt);
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    return await Promise.race([work(now), interrupted]);
  } finally {
    await putBack().catch((error) =>
      console.error(`warning: cannot put the simulator's clock back: ${messageOf(error)}`),
    );
    for (const signal of SIGNALS) process.off(signal, onSignal);
    if (received[0]) process.exit(128 + constants.signals[received[0]]);
  }
}

/** `promise` rejects a while after the first signal. npx passes Ctrl-C on, so a second one means nothing more. */
function signalTrap(interrupt: () => void): {
  promise: Promise<never>;
  onSignal: (signal: NodeJS.Signals) => void;
  received: NodeJS.Signals[];
} {
  const received: NodeJS.Signals[] = [];
  let giveUp: (error: Error) => void;
  const promise = new Promise<never>((_, reject) => {
    giveUp = reject;
  });
  const onSignal = (signal: NodeJS.Signals): void => {
    if (received.push(signal) > 1) return;
    interrupt();
    void sleep(GRACE_MS).then(() => giveUp(new Error('interrupted')));
  };
  return { promise, onSignal, received };
}
