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
  `ALTER TABLE patients ADD COLUMN details TEXT NOT NULL DEFAULT '{}';
   ALTER TABLE patients ADD COLUMN seeded TEXT;
   ALTER TABLE documents ADD COLUMN level3Id TEXT;
   ALTER TABLE documents ADD COLUMN level1Id TEXT;
   ALTER TABLE documents ADD COLUMN verbatim TEXT;
   ALTER TABLE documents ADD COLUMN prescriptionId TEXT;
   CREATE INDEX documents_by_level3 ON documents (level3Id) WHERE level3Id IS NOT NULL;
   CREATE INDEX documents_by_level1 ON documents (level1Id) WHERE level1Id IS NOT NULL;
   ALTER TABLE entitlements ADD COLUMN createdAt TEXT;
   UPDATE entitlements SET createdAt = strftime('%Y-%m-%dT%H:%M:%fZ', validTo, '-1 hour');
   CREATE TABLE prescriptions (
     patientId TEXT NOT NULL REFERENCES patients ON DELETE CASCADE,
     id TEXT NOT NULL,
     content TEXT NOT NULL,
     PRIMARY KEY (id, patientId)
   );
   CREATE INDEX prescriptions_by_patient ON prescriptions (patientId);
   CREATE TRIGGER prescription_goes_with_its_documents AFTER DELETE ON documents WHEN old.prescriptionId IS NOT NULL
   BEGIN
     DELETE FROM prescriptions WHERE patientId = old.patientId AND id = old.prescriptionId AND NOT EXISTS (
       SELECT 1 FROM documents WHERE patientId = old.patientId AND prescriptionId = old.prescriptionId);
   END;`,
];

/** Each country has a file of this format. */
export function openNationalStore(file: string): Database {
  return new Database(file, MIGRATIONS);
}
