import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';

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
  ['verdict'],
  ['compat', 'web'],
  ['simulator'],
  ['client'],
  ['conformance', 'load', 'steps'],
  ['cli', 'index.ts', 'steps.ts', 'browser-steps.ts'],
];

/** What a file must not import although the layers would let it. */
const BARRED: readonly (readonly [importer: RegExp, imported: RegExp])[] = [
  // A gateway knows a country only through the connector's interface.
  [/^gateway\//, /^national\/(?!connector\.ts$)/],
  // What the connectors share knows neither of them, and they do not know each other.
  [/^national\/(?!de\/)/, /^national\/de\//],
  [/^national\/(?!stored\/)/, /^national\/stored\//],
];

const SOURCE = join(import.meta.dirname, '../src');
const IMPORT = /(?:\bfrom|\bimport)\s*\(?\s*'(\.[^']*)'/g;

const folderOf = (file: string): string => file.split('/')[0] ?? '';
const layerOf = (file: string): number => LAYERS.findIndex((row) => row.includes(folderOf(file)));

const files = readdirSync(SOURCE, { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.replaceAll('\\', '/'));

/** Imports of types count too. */
const imports = new Map(
  files.map((file) => {
    const found = readFileSync(join(SOURCE, file), 'utf8').matchAll(IMPORT);
    return [file, [...found].map(([, path = '']) => join(dirname(file), path))];
  }),
);

function wrongDirections(file: string): string[] {
  if (layerOf(file) < 0) return [`src/${file}: ${folderOf(file)} is in no layer; add it to scripts/check-imports.ts`];
  const isAllowed = (other: string): boolean =>
    (folderOf(other) === folderOf(file) || (layerOf(other) >= 0 && layerOf(other) < layerOf(file))) &&
    !BARRED.some(([importer, imported]) => importer.test(file) && imported.test(other));
  return (imports.get(file) ?? [])
    .filter((other) => !isAllowed(other))
    .map((other) => `src/${file} must not import ${other}`);
}

function circles(): string[] {
  const done = new Set<string>();
  const visit = (file: string, way: readonly string[]): string[] => {
    if (way.includes(file)) return [`a circle: ${[...way.slice(way.indexOf(file)), file].join(' -> ')}`];
    if (done.has(file)) return [];
    done.add(file);
    return (imports.get(file) ?? []).flatMap((other) => visit(other, [...way, file]));
  };
  return files.flatMap((file) => visit(file, []));
}

const problems = [...new Set([...files.flatMap(wrongDirections), ...circles()])];
console.log(problems.join('\n') || `The imports of ${files.length} files point the right way.`);
if (problems.length > 0) process.exitCode = 1;
