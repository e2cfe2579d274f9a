import type { z } from 'zod';
import type { faultSchema } from '../../exchange/faults.ts';
import { unlessNotFound } from '../../http/control-port.ts';
import type { TransactionName } from '../../ihe/transaction.ts';
import type { CertificateFlaw } from '../../pki/pki.ts';
import { Evidence } from '../evidence.ts';
import { expectThat, shown } from '../expect.ts';
import { TRANSACTION_WORDS } from '../parameters.ts';
import { anyOf, choice, type Parameter, type Topic } from '../step.ts';
import type { World } from '../world.ts';

type FaultInput = z.input<typeof faultSchema>;

interface Calls {
  readonly transaction?: TransactionName;
  readonly times?: number;
}

const QUANTIFIER = /(?:the next|die nächsten?|den nächsten)(?: \d+)?|every|jeden?/;
const NOUN = anyOf(['request', 'Anfrage', ...Object.keys(TRANSACTION_WORDS)]);

const calls: Parameter = {
  name: 'calls',
  pattern: new RegExp(`(?:${QUANTIFIER.source}) (?:${NOUN.source})(?:e?s|e?n|e)?`),
  doc: "which of the patient's requests: `the next request`, `the next 2 searches`, `every retrieval`, `jede Suche`",
  read: (text): Calls => ({
    transaction: Object.entries(TRANSACTION_WORDS).find(([word]) => text.includes(word))?.[1],
    times: /^(every|jede)/.test(text) ? undefined : Number(/\d+/.exec(text)?.[0] ?? 1),
  }),
};

const certificate = (flaw: CertificateFlaw, use: 'tls' | 'seal'): FaultInput => ({ kind: 'certificate', flaw, use });

/** A fault hits only this scenario's patient, and ends with the scenario. */
async function inject(world: World, scope: Calls, fault: FaultInput): Promise<void> {
  const { countryA, call } = world;
  const patientId = call.patient.id;
  const others = world.patientIds.filter((other) => other !== patientId);
  const whose = { countryA: countryA.code, patientId, morePatientIds: others.length > 0 ? others : undefined };
  const { id } = await world.client.inject({ ...fault, ...scope, ...whose });
  // A fault that is used up has gone already.
  world.onEnd(() => unlessNotFound(world.client.removeFault(id)));
}

export const FAULTS: Topic = {
  title: 'Faults',
  parameters: [
    calls,
    choice<FaultInput>('mishap', {
      'a connection reset': { kind: 'connection-reset' },
      'a cut-off body': { kind: 'cut-off-body' },
      'a malformed body': { kind: 'malformed-body' },
      'einem Verbindungsabbruch': { kind: 'connection-reset' },
      'einem abgeschnittenen Inhalt': { kind: 'cut-off-body' },
      'einem fehlerhaften Inhalt': { kind: 'malformed-body' },
    }),
    choice<FaultInput>('certificate', {
      'an expired TLS certificate': certificate('expired', 'tls'),
      'an untrusted TLS certificate': certificate('untrusted', 'tls'),
      "another country's TLS certificate": certificate('wrong-country', 'tls'),
      'an expired seal': certificate('expired', 'seal'),
      'an untrusted seal': certificate('untrusted', 'seal'),
      "another country's seal": certificate('wrong-country', 'seal'),
      'abgelaufenem TLS-Zertifikat': certificate('expired', 'tls'),
      'unbekanntem TLS-Zertifikat': certificate('untrusted', 'tls'),
      'dem TLS-Zertifikat eines anderen Landes': certificate('wrong-country', 'tls'),
      'abgelaufenem Siegel': certificate('expired', 'seal'),
      'unbekanntem Siegel': certificate('untrusted', 'seal'),
      'dem Siegel eines anderen Landes': certificate('wrong-country', 'seal'),
    }),
  ],
  steps: [
    {
      en: 'country A delays {calls} by {duration}',
      de: 'Land A verzögert {calls} um {duration}',
      doc: "Holds the answer back, in real time. Each fault hits only the scenario's patient and ends with the scenario.",
      run: (world, scope: Calls, ms: number) => inject(world, scope, { kind: 'delay', ms }),
    },
    {
      en: 'country A leaves {calls} unanswered',
      de: 'Land A lässt {calls} unbeantwortet',
      doc: 'Keeps the connection open and says nothing.',
      run: (world, scope: Calls) => inject(world, scope, { kind: 'timeout' }),
    },
    {
      en: 'country B waits at most {duration}',
      de: 'Land B wartet höchstens {duration}',
      doc: 'The time-out of later requests.',
      run(world, ms: number) {
        world.choices = { ...world.choices, timeoutMs: ms };
      },
    },
    {
      en: 'country A answers {calls} with {mishap}',
      de: 'Land A beantwortet {calls} mit {mishap}',
      doc: 'Serves the request, then spoils the answer.',
      run: inject,
    },
    {
      en: 'country A answers {calls} with HTTP status {int}',
      de: 'Land A beantwortet {calls} mit dem HTTP-Status {int}',
      doc: 'A status from 400 to 599, without a SOAP message.',
      run: (world, scope: Calls, status: number) => inject(world, scope, { kind: 'http-status', status }),
    },
    {
      en: 'country A answers {calls} with the SOAP fault {string}',
      de: 'Land A beantwortet {calls} mit dem SOAP-Fehler {string}',
      doc: 'A `Receiver` fault with this reason.',
      run: (world, scope: Calls, reason: string) => inject(world, scope, { kind: 'soap-fault', reason }),
    },
    {
      en: 'country A answers {calls} with the error {word}',
      de: 'Land A beantwortet {calls} mit dem Fehler {word}',
      doc: 'A refusal with any eHDSI error code.',
      run: (world, scope: Calls, code: string) => inject(world, scope, { kind: 'error-code', code }),
    },
    {
      en: 'the national system is down for {calls}',
      de: 'das nationale System fällt für {calls} aus',
      doc: 'Country A cannot reach the ePA, the prescription service or the national registry.',
      run: (world, scope: Calls) => inject(world, scope, { kind: 'backend-down' }),
    },
    {
      en: 'the national system delays {calls} by {duration}',
      de: 'das nationale System verzögert {calls} um {duration}',
      doc: 'The time counts as back-end time.',
      run: (world, scope: Calls, ms: number) => inject(world, scope, { kind: 'backend-slow', ms }),
    },
    {
      en: 'country B sends {calls} with {certificate}',
      de: 'Land B sendet {calls} mit {certificate}',
      doc: 'The TLS certificate opens the connection; the seal signs the assertions.',
      run: inject,
    },
    {
      en: 'country B sends {calls} without the {assertion}',
      de: 'Land B sendet {calls} ohne die {assertion}',
      doc: 'Leaves the assertion out.',
      run: (world, scope: Calls, assertion: string) => inject(world, scope, { kind: 'missing-assertion', assertion }),
    },
    {
      en: 'country B sends {calls} with an altered {assertion}',
      de: 'Land B sendet {calls} mit veränderter {assertion}',
      doc: 'Changes the assertion after it was signed.',
      run: (world, scope: Calls, assertion: string) => inject(world, scope, { kind: 'altered-assertion', assertion }),
    },
    {
      en: 'the journal marks the fault {string} as injected',
      de: 'das Journal vermerkt den Fehler {string} als eingespielt',
      doc: 'The latest exchange names this kind of fault, such as `delay`.',
      async run(world, kind: string) {
        const { injected } = await world.state(Evidence).latest(world);
        // The journal names the kind first, and then its settings.
        const marked = injected.some((fault) => `${fault} `.startsWith(`${kind} `));
        expectThat(marked, `the injected fault ${shown(kind)}`, injected.join(', ') || 'none');
      },
    },
  ],
};
