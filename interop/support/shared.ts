import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const SHARED = resolve(process.env.NCPEH_SHARED ?? join(import.meta.dirname, '../../../shared'));

/** A path in the reference material. Throws if it is missing: these tests fail rather than skip. */
export function sharedPath(relative: string): string {
  const path = join(SHARED, relative);
  if (!existsSync(path)) throw new Error(`${path} is missing; set NCPEH_SHARED to the reference material`);
  return path;
}

export function sample(relative: string): Buffer {
  return readFileSync(sharedPath(`samples/${relative}`));
}

/** The samples of one folder, as paths for {@link sample}. */
export function samplesIn(folder: string): string[] {
  const names = readdirSync(sharedPath(`samples/${folder}`)).filter((name) => name !== 'SOURCE.md');
  return names.map((name) => `${folder}/${name}`);
}

/** Runs an outside tool. Throws if it is not installed. */
export function run(command: string, args: string[], input?: string | Uint8Array) {
  const result = spawnSync(command, args, { input, encoding: 'utf8', maxBuffer: 1 << 28 });
  if (result.error) throw new Error(`cannot run ${command}: ${result.error.message}`);
  return result;
}

/** What xmllint finds wrong with a document, against a schema such as `cda/CDA_Pharma.xsd`. */
export function schemaErrors(xml: string | Uint8Array, schema: string): string[] {
  const args = ['--nonet', '--noout', '--huge', '--schema', sharedPath(`schemas/${schema}`), '-'];
  const { status, stderr } = run('xmllint', args, xml);
  return status === 0 ? [] : stderr.split('\n').filter((line) => line && !line.includes('Skipping import'));
}
