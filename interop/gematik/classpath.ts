import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { temporaryFolder } from '../../test/support/folders.ts';
import { run } from '../support/shared.ts';

/** gematik's published libraries, as Maven resolves them. */
export function gematikClasspath(): string {
  const file = join(temporaryFolder(), 'classpath');
  const pom = join(import.meta.dirname, 'pom.xml');
  const maven = run('mvn', ['-q', '-B', '-f', pom, 'dependency:build-classpath', `-Dmdep.outputFile=${file}`]);
  expect(maven.status, maven.stdout).toBe(0);
  return readFileSync(file, 'utf8');
}
