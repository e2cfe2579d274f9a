import { randomUUID } from 'node:crypto';
import { InputError } from '../../base/errors.ts';
import type { FhirNode } from '../../fhir/node.ts';
import { parseFhir } from '../../fhir/parse.ts';
import { type PhpidTaskStatus, SUBSCRIPTION_KEY_HEADER } from '../../products/idmp/vocabulary.ts';
import { deliveredCda } from '../delivered.ts';
import { attachText } from '../evidence.ts';
import { expectEqual, expectThat } from '../expect.ts';
import { select } from '../queries.ts';
import { choice, type Topic } from '../step.ts';
import type { World } from '../world.ts';

class PhpidRequests {
  readonly key = randomUUID();
  /** Of the Task that was filed last. */
  id?: string;
}

const STATUS_WORDS: Readonly<Record<string, PhpidTaskStatus>> = {
  requested: 'requested',
  accepted: 'accepted',
  'in progress': 'in-progress',
  completed: 'completed',
  rejected: 'rejected',
  beantragt: 'requested',
  angenommen: 'accepted',
  'in Bearbeitung': 'in-progress',
  abgeschlossen: 'completed',
  abgelehnt: 'rejected',
};

async function askService(world: World, path: string, body?: Buffer): Promise<{ text: string; task: FhirNode }> {
  const headers = { [SUBSCRIPTION_KEY_HEADER]: world.state(PhpidRequests).key, Accept: 'application/fhir+json' };
  const response = await world.client.send(body ? 'POST' : 'GET', `/idmp/${path}`, body, headers);
  const text = await response.text();
  attachText(world, 'PhPID service', text);
  const task = parseFhir(text);
  expectThat(response.ok, 'a Task from the PhPID service', task.values('issue.diagnostics').join('; ') || text);
  return { text, task };
}

async function fileRequest(world: World, request: Buffer): Promise<void> {
  world.state(PhpidRequests).id = (await askService(world, 'Task', request)).task.value('id');
}

function filedId(world: World): string {
  const { id } = world.state(PhpidRequests);
  if (!id) throw new InputError('no step before this one has requested a PhPID');
  return id;
}

function poll(world: World): ReturnType<typeof askService> {
  return askService(world, `Task/${filedId(world)}`);
}

async function adopt(world: World, task: Buffer): Promise<void> {
  await world.client.json('POST', '/api/products/phpids', task);
  world.onEnd(() => world.client.json('DELETE', '/api/products/phpids'));
}

export const PHPID: Topic = {
  title: 'PhPID requests',
  parameters: [choice('taskStatus', STATUS_WORDS)],
  steps: [
    {
      en: 'a PhPID is requested for the product {string}',
      de: 'für das Arzneimittel {string} wird eine PhPID beantragt',
      doc: "Writes this catalogue product as a Task and files it at `/idmp/`, under the scenario's own subscription key.",
      async run(world, id: string) {
        const request = await world.client.text(`/api/products/${encodeURIComponent(id)}/phpid-request`);
        await fileRequest(world, Buffer.from(request));
      },
    },
    {
      en: 'a PhPID is requested with the file {string}',
      de: 'mit der Datei {string} wird eine PhPID beantragt',
      doc: 'Files a Task of your own, in JSON or XML.',
      run: (world, name: string) => fileRequest(world, world.file(name)),
    },
    {
      en: 'the reviewers mark the PhPID request as {taskStatus}',
      de: 'die Prüfstelle setzt den PhPID-Antrag auf {taskStatus}',
      doc: 'Moves the last request on by the control call. The clock does so too, a step in 8 hours.',
      run: (world, status: PhpidTaskStatus) =>
        world.client.json('POST', `/api/phpid/tasks/${filedId(world)}/advance`, { status }),
    },
    {
      en: 'the PhPID request is {taskStatus}',
      de: 'der PhPID-Antrag ist {taskStatus}',
      doc: 'Polls the last request.',
      async run(world, status: PhpidTaskStatus) {
        expectEqual("the Task's status", (await poll(world)).task.value('status'), status);
      },
    },
    {
      en: 'the catalogue takes the completed PhPID request',
      de: 'der Katalog übernimmt den abgeschlossenen PhPID-Antrag',
      doc: 'Its product has that PhPID until the scenario ends.',
      exclusive: true,
      run: async (world) => adopt(world, Buffer.from((await poll(world)).text)),
    },
    {
      en: 'the catalogue takes the completed PhPID request in the file {string}',
      de: 'der Katalog übernimmt den abgeschlossenen PhPID-Antrag aus der Datei {string}',
      doc: 'The same for a Task of your own, such as one that WHO-UMC has completed.',
      exclusive: true,
      run: (world, name: string) => adopt(world, world.file(name)),
    },
    {
      en: 'the CDA has the requested PhPID',
      de: 'das CDA enthält die beantragte PhPID',
      doc: 'The retrieved prescription codes its product with the level 4 PhPID of the last request.',
      async run(world) {
        const phpid = (await poll(world)).task.value('output.valueReference.identifier.value');
        expectThat(phpid, 'a completed PhPID request', 'one without a PhPID');
        const path = "//*[local-name()='generalizedMaterialKind']/*[local-name()='code']/@code";
        const codes = await select(deliveredCda(world), 'XPath', path);
        expectThat(codes.includes(phpid), `the PhPID ${phpid} in the CDA`, codes.join(', ') || 'none');
      },
    },
  ],
};
