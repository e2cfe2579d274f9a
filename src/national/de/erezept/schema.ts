export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE prescriptions (
     serial INTEGER PRIMARY KEY,
     id TEXT NOT NULL UNIQUE,
     kvnr TEXT NOT NULL,
     status TEXT NOT NULL,
     eu_marked INTEGER NOT NULL,
     retrieved_by TEXT,
     content TEXT NOT NULL
   );
   CREATE INDEX prescriptions_by_patient ON prescriptions (kvnr);
   CREATE TABLE last_serial (serial INTEGER NOT NULL);
   INSERT INTO last_serial VALUES (0);
   CREATE TABLE dispensations (
     prescription_id TEXT PRIMARY KEY REFERENCES prescriptions (id) ON DELETE CASCADE,
     content TEXT NOT NULL
   );
   CREATE TABLE consents (
     kvnr TEXT NOT NULL,
     category TEXT NOT NULL,
     given_at TEXT NOT NULL,
     PRIMARY KEY (kvnr, category)
   );
   CREATE TABLE grants (
     kvnr TEXT PRIMARY KEY,
     country TEXT NOT NULL,
     access_code TEXT NOT NULL,
     created_at TEXT NOT NULL,
     valid_until TEXT NOT NULL
   );`,
];
