import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../dist/base/files.js';
import type { Setting } from './benchmark.ts';

export const MAIN = packagePath('dist/cli/main.js');

/** Linux counts CPU time in ticks of 1/100 s. */
const TICK_MS = 10;
const READY_LIMIT_MS = 120_000;

/** A process under measurement. It ends with the benchmark at the latest. */
export class Server {
  readonly #kill = (): void => void this.child.kill('SIGKILL');

  constructor(private readonly child: ChildProcess) {
    process.on('exit', this.#kill);
  }

  /** User and system time, of all threads. */
  get cpuMs(): number {
    const fields = readFileSync(`/proc/${this.child.pid}/stat`, 'utf8')
      .replace(/^.*\) /, '')
      .split(' ');
    return (Number(fields[11]) + Number(fields[12])) * TICK_MS;
  }

  get residentMib(): number {
    return this.#mib('VmRSS');
  }

  get peakMib(): number {
    return this.#mib('VmHWM');
  }

  async cpuMsOf(work: () => Promise<unknown>): Promise<number> {
    const before = this.cpuMs;
    await work();
    return this.cpuMs - before;
  }

  /** The groups of a pattern, once the process has printed it. Later output is dropped. */
  printed(pattern: RegExp): Promise<string[]> {
    return new Promise((resolve, reject) => {
      let output = '';
      const fail = (cause: unknown): void =>
        reject(new Error(`${this.child.spawnargs.join(' ')}: ${cause}\n${output}`));
      const read = (chunk: Buffer): void => {
        output += chunk;
        const match = pattern.exec(output);
        if (!match) return;
        this.child.stdout?.off('data', read).resume();
        resolve(match.slice(1));
      };
      this.child.stdout?.on('data', read);
      this.child.on('error', fail).on('exit', (status) => fail(`it ended with status ${status}`));
      setTimeout(fail, READY_LIMIT_MS, 'it did not get ready').unref();
    });
  }

  async stop(): Promise<void> {
    process.off('exit', this.#kill);
    if (this.child.kill()) await once(this.child, 'exit');
  }

  #mib(field: string): number {
    const status = readFileSync(`/proc/${this.child.pid}/status`, 'utf8');
    return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]) / 1024;
  }
}

export function launch(command: string, args: string[]): Server {
  return new Server(spawn(command, args, { stdio: ['ignore', 'pipe', 'ignore'] }));
}

export interface Served {
  readonly server: Server;
  readonly url: string;
  readonly services: string;
}

/** `ncpeh-sim serve` with its defaults: both gateways, with the log on and all stores on disk. */
export async function serve({ folder, certs, profile }: Setting, ...more: string[]): Promise<Served> {
  const node = profile ? ['--cpu-prof', `--cpu-prof-dir=${profile}`] : [];
  const options = ['--port', '0', '--soap-port', '0', '--certs', certs, '--data', mkdtempSync(join(folder, 'data'))];
  const server = launch(process.execPath, [...node, MAIN, 'serve', ...options, ...more]);
  const [url = '', services = ''] = await server.printed(/(http:\/\/[\d.:]+).*(https:\/\/\S+) /s);
  return { server, url, services };
}
