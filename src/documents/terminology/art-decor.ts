/** The value sets of an ART-DECOR runtime package, the form in which eHDSI publishes each wave's rules. */
import { InputError } from '../../base/errors.ts';
import { parseXml } from '../../xml/parse.ts';
import type { Catalogue } from './catalogue.ts';
import { VALUE_SET_ARC } from './value-sets.ts';

/** `voc-<OID>-DYNAMIC.xml` is the current version of a set; the others carry their date in its place. */
const VOCABULARY_FILE = /(?:^|\/)voc-([\d.]+)-(DYNAMIC|\d{4}-[\dT-]+)\.xml$/i;

export function isVocabularyFile(name: string): boolean {
  return VOCABULARY_FILE.test(name);
}

/** For each eHDSI value set its current file. Of packages side by side, the last by name is the newest. */
export function currentVocabularyFiles(names: readonly string[]): string[] {
  const current = new Map<string, { name: string; version: string }>();
  for (const name of names) {
    const [, oid = '', written = ''] = VOCABULARY_FILE.exec(name) ?? [];
    // "DYNAMIC" sorts after every date.
    const version = written.toUpperCase();
    if (oid.startsWith(`${VALUE_SET_ARC}.`) && version >= (current.get(oid)?.version ?? '')) {
      current.set(oid, { name, version });
    }
  }
  return [...current.values()].map(({ name }) => name);
}

/** Adds the value set of a vocabulary file to the catalogue and returns its mistakes. */
export function addVocabulary(catalogue: Catalogue, file: string, text: string): string[] {
  // The package's rules look at the first value set of a file only.
  const [valueSet] = parseXml(text).descendants('valueSet');
  const oid = valueSet?.value('@id');
  if (!valueSet || !oid) throw new InputError(`${file}: expected an ART-DECOR <valueSet> with an id`);
  const mistakes: string[] = [];
  const members = valueSet.findAll('conceptList/concept').flatMap((concept) => {
    const [system, code, display] = ['@codeSystem', '@code', '@displayName'].map((name) => concept.value(name)?.trim());
    if (!system || !code) {
      mistakes.push(`${file}:${concept.line}: a <concept> needs a code and a codeSystem`);
      return [];
    }
    if (display) catalogue.addName({ system, code }, 'en', display);
    return [{ system, code }];
  });
  catalogue.addOfficialSet({
    oid,
    title: [valueSet.value('@name') ?? oid, valueSet.value('@versionLabel')].filter(Boolean).join(' '),
    members,
    wholeSystems: valueSet.findAll('completeCodeSystem').flatMap((whole) => whole.value('@codeSystem') ?? []),
  });
  return mistakes;
}
