import type { DataTable } from '@cucumber/cucumber';
import type { UploadOptions } from '../../client/client.ts';
import { expectThat } from '../expect.ts';
import { Found } from '../found.ts';
import { rememberStored } from '../issued.ts';
import type { Topic } from '../step.ts';
import { type Cells, listHeadings, pairsOf } from '../tables.ts';
import type { World } from '../world.ts';

const METADATA = {
  kind: ['kind', 'Art'],
  level: ['level'],
  uniqueId: ['id', 'Kennung'],
  title: ['title', 'Titel'],
  createdAt: ['created', 'erstellt'],
  languageCode: ['language', 'Sprache'],
  confidentiality: ['confidentiality', 'Vertraulichkeit'],
  formatCode: ['format'],
  prescriptionId: ['prescription id', 'Rezept-ID'],
  pin: ['PIN'],
};

async function store(world: World, name: string, cells: Cells<keyof typeof METADATA>): Promise<void> {
  const { client, patient } = world;
  // The simulator judges the values.
  const options = { ...cells, verbatim: true } as UploadOptions;
  const { prescriptionId } = await client.upload(patient.id, world.file(name), options);
  if (prescriptionId === undefined) return void Object.assign(patient, { hasVerbatimSummary: true });
  const held = await client.prescriptions.stored(patient.id);
  for (const one of held.filter(({ id }) => id === prescriptionId)) rememberStored(world, one);
}

export const VERBATIM: Topic = {
  title: 'Verbatim documents',
  steps: [
    {
      en: 'the record holds the file {string} verbatim',
      de: 'die Akte enthält die Datei {string} unverändert',
      doc: 'Stores a summary or a prescription, at level 3 or level 1, to be served as it is, valid or not. Its header gives the metadata.',
      run: (world, name: string) => store(world, name, {}),
    },
    {
      en: 'the record holds the file {string} verbatim, with:',
      de: 'die Akte enthält die Datei {string} unverändert, mit:',
      doc: `The same, with names and values that replace the header's: ${listHeadings(METADATA)}. The kind is \`summary\` or \`prescription\`.`,
      run: (world, name: string, table: DataTable) => store(world, name, pairsOf(table, METADATA)),
    },
    {
      en: 'the delivered document is the file {string}, byte for byte',
      de: 'das gelieferte Dokument ist Byte für Byte die Datei {string}',
      doc: 'A document of the latest retrieval is the same as the file.',
      run(world, name: string) {
        const expected = world.file(name);
        const contents = world.state(Found).documents.map(({ content }) => content);
        const difference = (content: Buffer): string => {
          const at = expected.findIndex((byte, index) => byte !== content[index]);
          return `${content.length} bytes, which differ from byte ${(at < 0 ? expected.length : at) + 1} on`;
        };
        expectThat(
          contents.some((content) => content.equals(expected)),
          `the ${expected.length} bytes of ${name}`,
          contents.map(difference).join('; ') || 'no document',
        );
      },
    },
  ],
};
