import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

/** From the ground up. A folder may import only from earlier rows, so those in one row never import each other. */
const LAYERS = [
  ['base'],
  ['xml', 'store', 'http'],
  ['pki', 'fhir'],
  ['saml', 'soap'],
  ['ihe'],
  ['documents'],
  ['validation', 'products'],
  ['profiles'],
  ['exchange'],
  ['national'],
  ['gateway'],
  ['monitoring'],
  ['compat', 'web'],
  ['simulator'],
  ['client'],
  ['conformance', 'load', 'steps'],
  ['cli', 'index.ts', 'steps.ts'],
];

const SOURCE = join(import.meta.dirname, '../src');
const IMPORT = /(?:\bfrom|\bimport)\s*\(?\s*'(\.[^']*)'/g;

const folderOf = (file: string): string => file.split(sep)[0] ?? '';
const layerOf = (folder: string): number => LAYERS.findIndex((row) => row.includes(folder));

function problemsOf(file: string): string[] {
  const own = folderOf(file);
  if (layerOf(own) < 0) return [`src/${file}: ${own} is in no layer; add it to scripts/check-imports.ts`];
  const imported = [...readFileSync(join(SOURCE, file), 'utf8').matchAll(IMPORT)].map(([, path = '']) =>
    folderOf(relative(SOURCE, join(SOURCE, dirname(file), path))),
  );
  const forbidden = imported.filter((other) => other !== own && (layerOf(other) < 0 || layerOf(other) >= layerOf(own)));
  return forbidden.map((other) => `src/${file}: ${own} must not import from ${other}`);
}

const files = readdirSync(SOURCE, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));
const problems = files.flatMap(problemsOf);
console.log(problems.join('\n') || `The imports of ${files.length} files point the right way.`);
if (problems.length > 0) process.exitCode = 1;
