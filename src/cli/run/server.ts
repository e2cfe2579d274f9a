import { existsSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { isLoopback } from '../../http/guards.ts';
import { anchorFile } from '../../pki/folder.ts';
import type { Launch, Simulator } from '../../simulator/launch.ts';
import type { Settings } from '../../simulator/settings.ts';

/** Runs until a signal comes. */
export async function runServer(
  settings: Pick<Settings, 'host' | 'token'> & { certs: string },
  start: () => Promise<Launch>,
  banner: (simulator: Simulator) => string,
): Promise<void> {
  // On a machine with much memory, V8 would let the heap grow to four times what is in use before it collects.
  setFlagsFromString('--heap-growing-percent=50');
  if (!existsSync(anchorFile(settings.certs))) console.error(`Generating test certificates in ${settings.certs} ...`);
  // The first process of a container ignores a signal that it has no handler for, also while it waits for country A.
  let onSignal = (): void => process.exit(0);
  process.once('SIGTERM', () => onSignal()).once('SIGINT', () => onSignal());
  const { simulator, ready } = await start();
  const stopped = new Promise<void>((resolve) => {
    onSignal = resolve;
  });
  console.log(banner(simulator));
  if (!isLoopback(settings.host) && !settings.token) {
    console.error('Warning: anyone who can reach the control port can use it; protect it with --token.');
  }
  await Promise.race([stopped, ready.then(() => stopped)]);
  await simulator.stop();
}

/** Lines of a name and a place; those that are no list are left out. */
export function placeLines(places: readonly (readonly string[] | false | '' | undefined)[]): string[] {
  return places.flatMap((place) => (place ? `  ${place[0]?.padEnd(13)} ${place[1]}` : []));
}

export function certificatesPlace({ pki }: Simulator, folder: string | undefined): string[] {
  return [
    'Certificates',
    `${folder}${pki.pending.length > 0 ? ' (more are being generated; /health waits for them)' : ''}`,
  ];
}
