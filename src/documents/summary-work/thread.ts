import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { MINUTE } from '../../base/clock.ts';
import { messageOf, UnavailableError } from '../../base/errors.ts';
import type { PatientSummary } from '../model/summary.ts';
import type { Terminology } from '../terminology/terminology.ts';
import type { WriteOptions } from '../write/options.ts';
import { errorOfJob, type JobOutcome, type SummaryJob } from './messages.ts';
import type { SummaryWork } from './summary-work.ts';

/** A worker holds a copy of the terminology and the fonts, which an idle simulator gives back. */
const IDLE_MS = MINUTE;

interface Running {
  readonly worker: Worker;
  readonly jobs: Map<number, { resolve(result: unknown): void; reject(error: Error): void }>;
}

/** Does the work in a thread of its own, so that other requests go on. The thread starts with the first job. */
export class SummaryThread implements SummaryWork {
  #running: Running | undefined;
  #lastId = 0;
  #idle: NodeJS.Timeout | undefined;

  constructor(private readonly terminology: Terminology) {}

  read(bytes: Uint8Array): ReturnType<SummaryWork['read']> {
    return this.#run({ bytes });
  }

  write(
    summary: PatientSummary,
    level: 3 | 1,
    { terminology: _, ...options }: WriteOptions,
  ): ReturnType<SummaryWork['write']> {
    return this.#run({ summary, level, options });
  }

  async close(): Promise<void> {
    clearTimeout(this.#idle);
    const worker = this.#running?.worker;
    this.#running = undefined;
    await worker?.terminate();
  }

  #run<T>(job: SummaryJob): Promise<T> {
    clearTimeout(this.#idle);
    this.#running ??= this.#start();
    const { worker, jobs } = this.#running;
    const id = ++this.#lastId;
    return new Promise((resolve, reject) => {
      worker.postMessage({ id, job });
      jobs.set(id, { resolve, reject });
    });
  }

  #start(): Running {
    const running: Running = { worker: startWorker(this.terminology), jobs: new Map() };
    const { worker, jobs } = running;
    worker.on('message', ({ id, outcome }: { id: number; outcome: JobOutcome }) => {
      if ('result' in outcome) jobs.get(id)?.resolve(outcome.result);
      else jobs.get(id)?.reject(errorOfJob(outcome.failure));
      jobs.delete(id);
      if (jobs.size === 0) this.#idle = setTimeout(() => this.close(), IDLE_MS).unref();
    });
    const fail = (cause: string): void => {
      if (this.#running === running) this.#running = undefined;
      for (const { reject } of jobs.values()) reject(new UnavailableError(`the thread for long summaries ${cause}`));
    };
    worker.on('error', (error) => fail(`failed: ${messageOf(error)}`)).on('exit', () => fail('has been stopped'));
    return running;
  }
}

function startWorker({ data: workerData }: Terminology): Worker {
  const file = new URL(`./worker${extname(import.meta.url)}`, import.meta.url);
  if (extname(file.href) === '.js') return new Worker(file, { workerData, execArgv: [] });
  // Run from the source. A thread does not inherit the loader that reads TypeScript.
  const loader = `data:text/javascript,(await import(${JSON.stringify(import.meta.resolve('tsx/esm/api'))})).register()`;
  return new Worker(file, { workerData, execArgv: ['--import', loader] });
}
