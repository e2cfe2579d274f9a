import { Database } from '../../store/database.ts';

const MIGRATIONS = [
  `CREATE TABLE records (
     sequence INTEGER PRIMARY KEY AUTOINCREMENT,
     useCase TEXT NOT NULL,
     startedAt TEXT NOT NULL,
     durationMs INTEGER NOT NULL,
     backendMs INTEGER NOT NULL,
     status INTEGER NOT NULL,
     country TEXT,
     errorCode TEXT,
     correlationId TEXT NOT NULL
   );
   CREATE INDEX by_time ON records (startedAt);
   CREATE TABLE periods (kind TEXT PRIMARY KEY, start INTEGER NOT NULL, lastRecord INTEGER NOT NULL);
   CREATE TABLE deliveries (
     sequence INTEGER PRIMARY KEY AUTOINCREMENT,
     name TEXT NOT NULL UNIQUE,
     kind TEXT NOT NULL,
     startsAt TEXT NOT NULL,
     endsAt TEXT NOT NULL,
     records INTEGER NOT NULL,
     saved INTEGER NOT NULL DEFAULT 0,
     postedAt TEXT,
     postError TEXT,
     content TEXT NOT NULL
   );
   CREATE INDEX unsaved ON deliveries (sequence) WHERE NOT saved;
   CREATE INDEX unposted ON deliveries (sequence) WHERE postedAt IS NULL;`,
  `CREATE TABLE blocks (
     size INTEGER NOT NULL,
     after INTEGER NOT NULL,
     durations TEXT NOT NULL,
     tallies TEXT NOT NULL,
     PRIMARY KEY (size, after)
   );`,
];

/** Records and deliveries share one file, so that a delivery and the note of what it took are one transaction. */
export function openPerformanceStore(file: string): Database {
  return new Database(file, MIGRATIONS, { writtenByEachRequest: true });
}
