import type { DataTable } from '@cucumber/cucumber';
import { InputError } from '../../base/errors.ts';
import { ORCD_KINDS, type OrcdKind } from '../../documents/orcd.ts';
import { referenceTo } from '../../ihe/xca/retrieve.ts';
import { loincClass } from '../../ihe/xds/codes.ts';
import { deliveredFile } from '../delivered.ts';
import { expectEqual, expectThat, shown } from '../expect.ts';
import type { Topic } from '../step.ts';
import { type Cells, listHeadings, pairsOf, rowsOf } from '../tables.ts';
import type { World } from '../world.ts';
import { listed, retrieve, search, successfulSearch } from './summary.ts';

const KINDS = Object.keys(ORCD_KINDS) as OrcdKind[];
const DOCUMENT = {
  kind: ['kind', 'Art'],
  file: ['file', 'Datei'],
  title: ['title', 'Titel'],
  createdAt: ['created', 'erstellt'],
};
const FILTER = {
  kind: DOCUMENT.kind,
  MaximumSize: ['maximum size', 'Höchstgröße'],
  CreatedAfter: ['created after', 'erstellt nach'],
  CreatedBefore: ['created before', 'erstellt vor'],
};

function kindOf(word = ''): OrcdKind {
  const kind = KINDS.find((candidate) => candidate === word.toLowerCase().replaceAll(' ', '-'));
  if (!kind) throw new InputError(`"${word}" is no kind of original document; there are ${KINDS.join(', ')}`);
  return kind;
}

function searchOriginals(world: World, { kind, ...limits }: Cells<keyof typeof FILTER>): Promise<void> {
  const classes = (kind ? [kindOf(kind)] : KINDS).map((one) => loincClass(ORCD_KINDS[one].classCode));
  const slots = Object.entries(limits).map(([name, value]) => [`$XDSDocumentEntryFilter${name}`, value]);
  return search(world, { classes, slots: Object.fromEntries(slots) });
}

export const ORIGINALS: Topic = {
  title: 'Original clinical documents',
  steps: [
    {
      en: 'the record holds these original documents:',
      de: 'die Akte enthält diese Originaldokumente:',
      doc: `Stores PDF, PNG or JPEG files. Columns: ${listHeadings(DOCUMENT)}. Kinds: ${KINDS.join(', ')}.`,
      async run(world, table: DataTable) {
        for (const { kind, file, ...rest } of rowsOf(table, DOCUMENT)) {
          if (!file) throw new InputError('each row of this table needs a file');
          await world.client.upload(world.patient.id, world.file(file), { ...rest, kind: kindOf(kind) });
        }
      },
    },
    {
      en: 'the doctor searches for original documents',
      de: 'der/die Arzt/Ärztin sucht Originaldokumente',
      doc: 'Sends ITI-38 for all four kinds.',
      run: (world) => searchOriginals(world, {}),
    },
    {
      en: 'the doctor searches for original documents with:',
      de: 'der/die Arzt/Ärztin sucht Originaldokumente mit:',
      doc: `The same, with a table of filters and their values: ${listHeadings(FILTER)}. Sizes are in bytes.`,
      run: (world, table: DataTable) => searchOriginals(world, pairsOf(table, FILTER)),
    },
    {
      en: 'the search lists {string}',
      de: 'die Suche listet {string}',
      doc: 'Exactly the documents with these titles, separated by commas, in any order.',
      run(world, titles: string) {
        const sorted = (list: string): string[] => list.split(/\s*,\s*/).sort();
        const found = successfulSearch(world).entries.map(({ title }) => title || '(no title)');
        expectEqual('the titles', sorted(found.join()), sorted(titles));
      },
    },
    {
      en: 'the doctor retrieves the document {string}',
      de: 'der/die Arzt/Ärztin ruft das Dokument {string} ab',
      doc: 'Sends ITI-39 for the listed entry with this title.',
      run(world, title: string) {
        const entry = listed(world).find((candidate) => candidate.title === title);
        expectThat(entry, `the search to have listed ${shown(title)}`, shown(listed(world).map((one) => one.title)));
        return retrieve(world, [referenceTo(entry)]);
      },
    },
    {
      en: 'the delivered original is the file {string}',
      de: 'das gelieferte Original ist die Datei {string}',
      doc: 'The file inside the retrieved CDA is the same, byte for byte.',
      run(world, name: string) {
        const [actual, expected] = [deliveredFile(world), world.file(name)];
        expectThat(
          actual?.equals(expected),
          `the ${expected.length} bytes of ${name}`,
          `${actual?.length} other bytes`,
        );
      },
    },
  ],
};
