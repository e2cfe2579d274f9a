import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Client } from '../../src/index.ts';
import { referenceTo } from '../../src/index.ts';
import { temporaryFolder } from '../support/folders.ts';

export const PERSON = { name: { given: 'Toni', family: 'Probe' }, birthDate: '1980-02-29', gender: 'female' } as const;

/** A folder with these files. */
export function folderWith(files: Record<string, string | Buffer>, folder = temporaryFolder()): string {
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** A new patient, as a doctor in Finland names them after ITI-55. */
export async function newPatient(client: Client, details = {}) {
  const patient = await client.createPatient({ ...PERSON, ...details });
  const { accessCode } = await client.grant(patient.id, 'FI');
  const { root, extension: id } = patient.returnedId;
  return { ...patient, call: { country: 'FI', patient: { id, root, accessCode } } };
}

/** The listed entries, each with what its retrieval brings. */
export async function served(client: Client, call, options = {}) {
  const { response } = await client.find(call, options);
  if (response.entries.length === 0) return [];
  const { documents } = (await client.retrieve(call, response.entries.map(referenceTo))).response;
  return response.entries.map((entry, index) => ({ ...entry, ...documents[index] }));
}
