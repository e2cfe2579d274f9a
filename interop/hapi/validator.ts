import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { run } from '../support/shared.ts';

const POM = join(import.meta.dirname, 'pom.xml');

/** Fetches an official package from the npm registry, and gives the path of its `.tgz`. */
export function fetchPackage(nameAndVersion: string, folder: string): string {
  const { status, stdout, stderr } = run('npm', ['pack', nameAndVersion, '--silent', '--pack-destination', folder]);
  expect(status, stderr).toBe(0);
  return join(folder, stdout.trim());
}

/** The errors that HAPI's validator finds in each text, in one JVM. `packages` are unpacked folders. */
export function hapiErrors(
  release: 'R4' | 'R5',
  texts: ReadonlyMap<string, string>,
  folder: string,
  packages: string[] = [],
): Map<string, string[]> {
  const [inputs, classpath, result] = ['inputs', 'classpath', 'result.json'].map((name) => join(folder, name));
  mkdirSync(inputs);
  for (const [index, text] of [...texts.values()].entries()) writeFileSync(join(inputs, String(index)), text);
  const maven = run('mvn', ['-q', '-B', '-f', POM, 'dependency:build-classpath', `-Dmdep.outputFile=${classpath}`]);
  expect(maven.status, maven.stdout).toBe(0);
  const source = join(import.meta.dirname, 'ValidateByPackage.java');
  const jvm = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Xmx2g', '-cp', readFileSync(classpath, 'utf8')];
  const java = run('java', [...jvm, source, release, inputs, result, ...packages]);
  expect(java.status, java.stderr.slice(-3000)).toBe(0);
  const errors = JSON.parse(readFileSync(result, 'utf8'));
  return new Map([...texts.keys()].map((name, index) => [name, errors[index]]));
}
