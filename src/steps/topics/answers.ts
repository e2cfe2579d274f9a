import type { ReportedError } from '../../ihe/transaction.ts';
import { expectEqual, expectText, expectThat, shown } from '../expect.ts';
import type { Topic } from '../step.ts';
import { describeAttempt, type World } from '../world.ts';

/** What the responses of all transactions have in common, and the lists that one of them has. */
interface ResponseFields {
  readonly errors?: readonly ReportedError[];
  readonly reason?: string;
  readonly status?: string;
  readonly patients?: readonly unknown[];
  readonly entries?: readonly unknown[];
  readonly documents?: readonly unknown[];
}

function responseOf({ last }: World): ResponseFields {
  return (last.response ?? {}) as ResponseFields;
}

function expectEmptyAnswer(world: World, expected: string, code: string, allowed: readonly unknown[]): void {
  const { last } = world;
  expectThat(last.outcome === 'refused' && last.errorCode === code, `${expected} with ${code}`, describeAttempt(last));
  const { status, patients = [], entries = [], documents = [] } = responseOf(world);
  expectThat(allowed.includes(status), `the status ${allowed[0]}`, shown(status));
  expectEqual('the number of patients and documents to be', patients.length + entries.length + documents.length, 0);
}

export const ANSWERS: Topic = {
  title: "Country A's answers",
  steps: [
    {
      en: 'the request succeeds',
      de: 'die Anfrage gelingt',
      doc: 'The latest request to country A was answered without an error.',
      run: (world) => world.succeeded(),
    },
    {
      en: 'the request is refused with {word}',
      de: 'die Anfrage wird mit {word} abgelehnt',
      doc: "The answer's first error has this code, its status is Failure, and it holds no patient or document.",
      run: (world, code: string) => expectEmptyAnswer(world, 'a refusal', code, ['Failure', undefined]),
    },
    {
      en: 'the answer is empty, with the warning {word}',
      de: 'die Antwort ist leer, mit der Warnung {word}',
      doc: 'The status is Success, but the answer holds only a warning with this code.',
      run: (world, code: string) => expectEmptyAnswer(world, 'a warning', code, ['Success']),
    },
    {
      en: 'the reason is {word}',
      de: 'der Grund ist {word}',
      doc: 'The reason code of a refused identification, such as `InsufficientRights`.',
      run: (world, reason: string) => expectEqual('the reason', responseOf(world).reason, reason),
    },
    {
      en: 'the error says {string}',
      de: 'die Fehlermeldung lautet {string}',
      doc: "The text or location of an error, or a fault's reason or detail, contains this.",
      run: (world, text: string) => expectText('the error', world.last.cause, text),
    },
    {
      en: 'the answer is the SOAP fault {string}',
      de: 'die Antwort ist der SOAP-Fehler {string}',
      doc: "The fault's subcode, or its code if it has none.",
      run({ last }, code: string) {
        expectThat(last.fault && last.errorCode === code, `the SOAP fault ${shown(code)}`, describeAttempt(last));
      },
    },
    {
      en: 'country A answers with HTTP status {int}',
      de: 'Land A antwortet mit dem HTTP-Status {int}',
      doc: 'The status on the wire between the gateways.',
      run: ({ last }, status: number) => expectEqual('the HTTP status', last.httpStatus, status),
    },
    {
      en: 'no usable answer arrives',
      de: 'es kommt keine brauchbare Antwort',
      doc: 'The connection failed or timed out, or the answer cannot be read.',
      run: ({ last }) => expectThat(last.outcome === 'failed', 'no usable answer', describeAttempt(last)),
    },
    {
      en: 'the answer takes at least {duration}',
      de: 'die Antwort dauert mindestens {duration}',
      doc: 'As the caller of country B measures it.',
      run: ({ last }, ms: number) =>
        expectThat(last.durationMs >= ms, `at least ${ms} ms`, `${Math.round(last.durationMs)} ms`),
    },
  ],
};
