import { NotFoundError } from '../base/errors.ts';
import { curlRoute } from '../monitoring/journal/curl.ts';
import type { JournalEntry } from '../monitoring/journal/entry.ts';
import { Journal } from '../monitoring/journal/journal.ts';
import { profileRoute } from '../monitoring/journal/profile.ts';
import { countryAListRoute, fromJson, type JournalEntryJson, journalRoutes } from '../monitoring/journal/routes.ts';
import { verdictRoutes } from '../verdict/routes.ts';
import type { Shared } from './part.ts';
import type { RemoteCountryA } from './remote-country-a.ts';

const MIB = 1024 * 1024;
const IN_MEMORY_MIB = 128;

export type LookUp = (id: string) => Promise<JournalEntry>;

export interface JournalAccess {
  readonly journal: Journal;
  /** Adds country A's half even if that runs in another process. */
  readonly lookUp: LookUp;
}

export function addJournal(
  { settings, storeFile, folderIsShared, add, log, validate, profiles }: Shared,
  remote?: RemoteCountryA,
): JournalAccess {
  const mib = settings.data ? settings.journalMib : Math.min(settings.journalMib, IN_MEMORY_MIB);
  const journal = new Journal(storeFile('journal.db'), { count: settings.journalCount, bytes: mib * MIB });
  const lookUp: LookUp = remote ? (id) => completed(journal, remote, id) : async (id) => journal.get(id);
  const pulls = new Set<Promise<unknown>>();
  add({
    routes: [
      ...journalRoutes(journal, lookUp),
      curlRoute(lookUp, settings.certs),
      profileRoute(journal, profiles),
      // A country A in another process has seen all who call it.
      ...(remote ? [] : [countryAListRoute(journal), ...verdictRoutes(journal, validate)]),
    ],
    record(exchanges) {
      journal.record(...exchanges);
      for (const exchange of remote ? exchanges : []) {
        const pull = lookUp(exchange.correlationId)
          .catch((error) => log.debug(String(error)))
          .finally(() => pulls.delete(pull));
        pulls.add(pull);
      }
    },
    reset({ evidence }) {
      if (evidence) journal.clear({ shared: folderIsShared() });
    },
    async close() {
      await Promise.all(pulls);
      journal.close();
    },
  });
  return { journal, lookUp };
}

/** Copies country A's half into our journal, so that the list shows its cause too. */
async function completed(journal: Journal, remote: RemoteCountryA, id: string): Promise<JournalEntry> {
  const own = (): JournalEntry | undefined => {
    try {
      return journal.get(id);
    } catch (error) {
      if (error instanceof NotFoundError) return undefined;
      throw error;
    }
  };
  const known = own();
  if (known?.a) return known;
  const json = await remote.json<JournalEntryJson>(`/api/exchanges/${encodeURIComponent(id)}`).catch(() => undefined);
  const theirs = json && fromJson(json);
  if (theirs && !known) return theirs;
  // Read again: another look-up may have copied that half while this one waited.
  const current = journal.get(id);
  if (!theirs?.a || !current.b || current.a) return current;
  journal.record({ ...theirs.a, request: theirs.request, response: theirs.response });
  return journal.get(id);
}
