import { existsSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { makeFolder, onFile } from '../base/files.ts';
import { GERMAN_GATEWAY } from '../national/de/identifiers.ts';
import type { Shared } from './part.ts';

export const PRESCRIPTION_STORE = 'prescriptions.db';

export function nationalStoreName(code: string): string {
  return code === GERMAN_GATEWAY.country ? 'national.db' : join('countries', `${code.toLowerCase()}.db`);
}

/**
 * In format 1, `national.db` belonged to whichever country was A. Only Germany had a prescription store, so a
 * `national.db` without one beside it is the home country's.
 */
export function moveEarlierStore({ settings: { data }, home, log }: Shared): void {
  if (data === undefined || home.code === GERMAN_GATEWAY.country) return;
  const [from, to] = [GERMAN_GATEWAY.country, home.code].map((code) => join(data, nationalStoreName(code))) as [
    string,
    string,
  ];
  if (!existsSync(from) || existsSync(to) || existsSync(join(data, PRESCRIPTION_STORE))) return;
  makeFolder(dirname(to));
  // The file itself goes last, so that a move that is interrupted is finished at the next start.
  for (const suffix of ['-shm', '-wal', '']) {
    if (existsSync(from + suffix)) onFile('write', to + suffix, () => renameSync(from + suffix, to + suffix));
  }
  log.info(`moved ${from} to ${to}, since it holds the patients of ${home.code}`);
}
