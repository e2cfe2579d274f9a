import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { run } from '../support/shared.ts';

const TARGET = join(import.meta.dirname, 'target');

/** The JDK of JAVA_HOME, which Maven uses too. */
export const JAVA = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin', 'java') : 'java';

export function buildPeers(): void {
  const { status, stdout } = run('mvn', ['-q', '-B', '-f', join(import.meta.dirname, 'pom.xml'), 'compile']);
  if (status !== 0) throw new Error(`the IPF gateways do not build:\n${stdout}`);
}

/** One of the Java programs, in a process of its own. */
export class Peer {
  readonly process: ChildProcess;
  readonly #lines: AsyncIterator<string>;
  #log = '';

  constructor(name: 'InitiatingGateway' | 'RespondingGateway' | 'SubmissionJudge', ...args: string[]) {
    const classpath = [join(TARGET, 'classes'), join(TARGET, 'lib', '*')].join(delimiter);
    const child = spawn(JAVA, ['-Dfile.encoding=UTF-8', '-cp', classpath, `peers.${name}`, ...args]);
    child.stderr.on('data', (chunk) => {
      this.#log += chunk;
    });
    this.process = child;
    this.#lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  }

  async readLine(): Promise<string> {
    const { done, value } = await this.#lines.next();
    if (done) throw new Error(`the IPF gateway has ended:\n${this.#log}`);
    return value;
  }

  async ask<Report>(order: object): Promise<Report> {
    this.process.stdin?.write(`${JSON.stringify(order)}\n`);
    return JSON.parse(await this.readLine());
  }

  async stop(): Promise<void> {
    if (this.process.kill()) await once(this.process, 'exit');
  }
}
