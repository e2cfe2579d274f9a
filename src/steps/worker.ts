import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { writeFile } from '../base/files.ts';
import { Client } from '../client/client.ts';
import type { SimulatorOptions } from '../simulator/settings.ts';
import type { Simulator } from '../simulator/simulator.ts';
import type { ClosingTopic } from './closing.ts';

/** Cucumber's world parameters. Without a `url`, the settings are those of an embedded pair. */
export interface RunParameters extends SimulatorOptions {
  /** The control port of a running simulator. */
  readonly url?: string;
  /** A file in the layout of gematik's testdata.yaml. */
  readonly testdata?: string;
  /** Where each worker leaves what was gathered from its embedded pair. */
  readonly gatherFolder?: string;
  /** Where the browser steps leave a picture of each failure. */
  readonly screenshotFolder?: string;
  /** Once this file exists, the run is interrupted and no worker takes another step. */
  readonly stopFile?: string;
}

type Cleanup = () => unknown;

/** Runs cleanups, last first; one that fails does not stop the others. */
export async function cleanUp(cleanups: Cleanup[]): Promise<void> {
  const errors: unknown[] = [];
  for (const cleanup of cleanups.splice(0).reverse()) {
    try {
      await cleanup();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}

/** What each topic's closing wants from one simulator, by the topic's title. */
export async function gather(
  topics: readonly ClosingTopic[],
  client: Client,
  since: string,
  earlier: Record<string, unknown> = {},
): Promise<Record<string, unknown>> {
  const gathered: Record<string, unknown> = {};
  for (const { title, closing } of topics)
    if (closing) gathered[title] = await closing.gather(client, since, earlier[title]);
  return gathered;
}

/** What the scenarios of one process share. */
export class Worker {
  readonly #resources = new Map<unknown, unknown>();
  readonly #cleanups: Cleanup[] = [];

  private constructor(
    readonly parameters: RunParameters,
    /** The control port. */
    readonly url: string,
    /** Absent if the run was given a URL. */
    readonly embedded?: Simulator,
  ) {}

  static async start(parameters: RunParameters, topics: readonly ClosingTopic[]): Promise<Worker> {
    const { url, testdata: _, gatherFolder, screenshotFolder: __, ...settings } = parameters;
    if (url) return new Worker(parameters, url);
    const simulator = await (await import('../simulator/simulator.ts')).startSimulator(settings);
    const worker = new Worker(parameters, simulator.url, simulator);
    const { now } = await worker.client().clock();
    worker.onEnd(simulator.stop);
    worker.onEnd(async () => {
      if (!gatherFolder) return;
      writeFile(join(gatherFolder, `${randomUUID()}.json`), JSON.stringify(await gather(topics, worker.client(), now)));
    });
    return worker;
  }

  client(scenario?: string): Client {
    return new Client(this.url, { token: this.parameters.token, scenario });
  }

  /** Something costly, such as a browser: made when first asked for, and then kept. The function is its key. */
  once<T>(make: (worker: Worker) => T): T {
    if (!this.#resources.has(make)) this.#resources.set(make, make(this));
    return this.#resources.get(make) as T;
  }

  /** Runs after this worker's last scenario, while the simulator is still up. */
  onEnd(cleanup: Cleanup): void {
    this.#cleanups.push(cleanup);
  }

  stop(): Promise<void> {
    return cleanUp(this.#cleanups);
  }
}
