import { PassThrough } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import { describe, expect, it } from 'vitest';
import { createLog, logExchange } from '../../src/monitoring/log.ts';

const EXCHANGE = {
  side: 'A',
  correlationId: '0123456789',
  transaction: 'ITI-55',
  patientId: 'X\nforged\u001b[2J',
  outcome: 'refused',
  cause: 'no account',
  durationMs: 1.2,
  injected: [],
  request: { startLine: 'POST / HTTP/1.1', headers: [], body: Buffer.from('<whole/>') },
};

async function logged(level, isTTY) {
  const stream = Object.assign(new PassThrough(), { isTTY });
  logExchange(createLog(level, stream), EXCHANGE);
  await new Promise(setImmediate);
  return String(stream.read()).trimEnd().split('\n');
}

describe('the log', () => {
  it('has one JSON line for a message, and the whole message only at debug level', async () => {
    expect((await logged('info', false)).map(JSON.parse)).toMatchObject([
      { level: 'warn', correlationId: '0123456789', cause: 'no account' },
    ]);
    expect(JSON.parse((await logged('debug', false))[1]).wire).toContain('<whole/>');
  });

  it("is readable on a terminal, where a request's text cannot start a line or steer it", async () => {
    expect((await logged('info', true)).map((line) => stripVTControlCharacters(line).slice(9))).toEqual([
      'warn  01234567 A ITI-55 X\\u000aforged\\u001b[2J refused 2 ms: no account',
    ]);
  });
});
