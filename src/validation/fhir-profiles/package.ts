/** Reads a FHIR package (https://hl7.org/fhir/packages.html): a `.tgz`, or what it unpacks to. */
import { statSync } from 'node:fs';
import { basename, posix, resolve } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../base/errors.ts';
import { type FileSet, openFileSet } from '../../base/file-set.ts';
import { onFile } from '../../base/files.ts';
import { openTarball } from '../../base/tarball.ts';
import { parseJson } from '../../base/text.ts';
import { checked } from '../../http/body.ts';
import type { CanonicalResource, StructureDefinition } from './conformance-resources.ts';

export interface FhirPackage {
  readonly name: string;
  /** `name#version`, as FHIR's tools write it. */
  readonly label: string;
  readonly version?: string;
  readonly fhirVersion?: string;
  readonly dependencies: Readonly<Record<string, string>>;
  /** Its StructureDefinitions, ValueSets and CodeSystems. */
  readonly resources: readonly CanonicalResource[];
}

const MANIFEST = z.object({
  name: z.string().optional(),
  version: z.string().optional(),
  fhirVersions: z.array(z.string()).optional(),
  dependencies: z.record(z.string(), z.string()).nullish(),
});

const list = <T extends z.ZodType>(item: T): z.ZodOptional<z.ZodArray<T>> => z.array(item).optional();
const ELEMENT = z.object({
  id: z.string().optional(),
  path: z.string(),
  min: z.number().optional(),
  max: z.string().optional(),
  type: list(z.object({ profile: list(z.string()), targetProfile: list(z.string()), aggregation: list(z.string()) })),
  constraint: list(z.object({ key: z.string(), expression: z.string().optional() })),
  slicing: z.object({ discriminator: list(z.object({ type: z.string(), path: z.string() })) }).optional(),
  binding: z.object({ valueSet: z.string().optional() }).optional(),
});
const PART = z.object({ concept: list(z.object({})), filter: list(z.object({})), valueSet: list(z.string()) });

/** As much of each shape as validation relies on. */
const SHAPES = new Map<unknown, z.ZodType>([
  [
    'StructureDefinition',
    z.object({
      type: z.string(),
      extension: list(z.object({ valueCanonical: z.string().optional() })),
      snapshot: z.object({ element: list(ELEMENT) }).optional(),
    }),
  ],
  ['ValueSet', z.object({ compose: z.object({ include: list(PART), exclude: list(PART) }).optional() })],
  ['CodeSystem', z.object({ concept: list(z.object({})) })],
]);

export async function readFhirPackage(path: string): Promise<FhirPackage> {
  const isFolder = onFile('read', path, () => statSync(path)).isDirectory();
  const files = isFolder ? await openFileSet(path) : await openTarball(path, isJsonFile);
  const names = files.names.filter(isJsonFile);
  const manifestName = manifestAmong(names, path);
  // Beside a manifest, folders hold examples and other formats.
  const members = names.filter((name) => !manifestName || posix.dirname(name) === posix.dirname(manifestName));
  const resources = members.flatMap((name) => inFile(files, name, definitionsIn));
  if (resources.length === 0) {
    throw new InputError(`${path} has no definitions; expected StructureDefinitions, ValueSets or CodeSystems as JSON`);
  }
  const manifest = manifestName ? inFile(files, manifestName, (json) => checked(MANIFEST, json)) : {};
  const { name = basename(resolve(path)), version } = manifest;
  const stated = (resources as StructureDefinition[]).find(({ fhirVersion }) => typeof fhirVersion === 'string');
  return {
    name,
    version,
    label: version ? `${name}#${version}` : name,
    fhirVersion: manifest.fhirVersions?.[0] ?? stated?.fhirVersion,
    dependencies: manifest.dependencies ?? {},
    resources,
  };
}

function isJsonFile(name: string): boolean {
  return /\.json$/i.test(name) && !posix.basename(name).startsWith('.');
}

function manifestAmong(names: readonly string[], path: string): string | undefined {
  const manifests = names.filter((name) => posix.basename(name).toLowerCase() === 'package.json');
  const topmost = ['package/package.json', 'package.json'].find((name) => manifests.includes(name));
  if (topmost || manifests.length < 2) return topmost ?? manifests[0];
  const folders = manifests.slice(0, 5).map((name) => posix.dirname(name));
  throw new InputError(`${path} holds several packages, such as ${folders.join(', ')}; name each by itself`);
}

function inFile<T>(files: FileSet, name: string, read: (json: unknown) => T): T {
  try {
    return read(parseJson(files.read(name)));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name} in ${files.path} is damaged: ${error.message}`) : error;
  }
}

/** The specification's own downloads put many definitions into one Bundle. */
export function definitionsIn(json: unknown): CanonicalResource[] {
  const { resourceType, url, entry } = (json ?? {}) as Record<string, unknown>;
  if (resourceType === 'Bundle' && Array.isArray(entry)) return entry.flatMap((one) => definitionsIn(one?.resource));
  const shape = SHAPES.get(resourceType);
  if (!shape || typeof url !== 'string') return [];
  checked(shape, json);
  // Narratives are most of a package's size.
  return [{ ...(json as CanonicalResource), text: undefined, differential: undefined } as CanonicalResource];
}
