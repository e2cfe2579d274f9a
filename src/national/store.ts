import { Database } from '../store/database.ts';

const MIGRATIONS = [
  `CREATE TABLE patients (
     id TEXT PRIMARY KEY,
     name TEXT NOT NULL,
     birthDate TEXT,
     gender TEXT,
     recordSystem TEXT NOT NULL,
     state TEXT NOT NULL,
     consent INTEGER NOT NULL,
     demo INTEGER NOT NULL
   );
   CREATE TABLE documents (
     entryUuid TEXT PRIMARY KEY,
     patientId TEXT NOT NULL REFERENCES patients ON DELETE CASCADE,
     uniqueId TEXT NOT NULL UNIQUE,
     kind TEXT NOT NULL,
     title TEXT NOT NULL,
     mediaType TEXT NOT NULL,
     createdAt TEXT NOT NULL,
     size INTEGER NOT NULL,
     hash TEXT NOT NULL,
     metadata TEXT NOT NULL,
     content BLOB NOT NULL
   );
   CREATE INDEX documents_by_patient ON documents (patientId);
   CREATE TABLE entitlements (
     patientId TEXT PRIMARY KEY REFERENCES patients ON DELETE CASCADE,
     country TEXT NOT NULL,
     accessCode TEXT NOT NULL,
     validTo TEXT NOT NULL
   );`,
];

export function openNationalStore(file: string): Database {
  return new Database(file, MIGRATIONS);
}
