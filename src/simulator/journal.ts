import { Journal } from '../monitoring/journal/journal.ts';
import { journalRoutes } from '../monitoring/journal/routes.ts';
import type { Shared } from './part.ts';

const MIB = 1024 * 1024;
const IN_MEMORY_MIB = 128;

export function addJournal({ settings, storeFile, add }: Shared): Journal {
  const mib = settings.data ? settings.journalMib : Math.min(settings.journalMib, IN_MEMORY_MIB);
  const journal = new Journal(storeFile('journal.db'), { count: settings.journalCount, bytes: mib * MIB });
  add({
    routes: journalRoutes(journal),
    record: (exchange) => journal.record(exchange),
    reset: ({ evidence }) => {
      if (evidence) journal.clear();
    },
    close: () => journal.close(),
  });
  return journal;
}
