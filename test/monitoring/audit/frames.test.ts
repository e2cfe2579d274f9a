import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FrameReader, MAX_SYSLOG_BYTES } from '../../../src/monitoring/audit/received/frames.ts';
import { AuditInbox } from '../../../src/monitoring/audit/received/inbox.ts';
import { readSyslogMessage } from '../../../src/monitoring/audit/received/syslog-message.ts';
import { IN_MEMORY } from '../../../src/store/database.ts';

const framed = (bytes) => Buffer.concat([Buffer.from(`${bytes.length} `), bytes]);

describe('frames', () => {
  it('are the same wherever the stream is cut', () => {
    const messages = fc.array(fc.uint8Array({ minLength: 1, maxLength: 150, size: 'max' }).map(Buffer.from));
    const property = fc.property(messages, fc.integer({ min: 1, max: 40 }), (sent, size) => {
      const [stream, reader, read] = [Buffer.concat(sent.map(framed)), new FrameReader(), []];
      for (let at = 0; at < stream.length; at += size) read.push(...reader.read(stream.subarray(at, at + size)));
      expect([read, reader.isInFrame]).toEqual([sent.map((bytes) => ({ bytes })), false]);
    });
    fc.assert(property, { seed: 5425 });
  });

  it('are taken up to the limit, and a larger one is skipped', () => {
    const sent = [MAX_SYSLOG_BYTES, MAX_SYSLOG_BYTES + 1, 1].map((size) => framed(Buffer.alloc(size, 'x')));
    const read = [...new FrameReader().read(Buffer.concat(sent))];
    expect(read.map(({ bytes, problem }) => problem ?? bytes.length)).toEqual([
      MAX_SYSLOG_BYTES,
      'the frame of 1048577 bytes is larger than the limit of 1 MiB, and is skipped',
      1,
    ]);
  });

  it.each([
    ['<85>1 - - - - - - x\n', /but got "<85>1 .*octet-counted framing/],
    ['0 ', /but got "0 "/],
    ['-5 hello', /but got "-5 hello"/],
    ['12x', /but got "12x"/],
    ['99999999999999999999 x', /up to 9 digits/],
    ['2 äö', /counts bytes and not characters/],
  ])('cannot be found in %j', (text, cause) => {
    const reader = new FrameReader();
    expect([[...reader.read(Buffer.from(text))].at(-1).problem, reader.isLost]).toEqual([
      expect.stringMatching(cause),
      true,
    ]);
  });
});

describe('a syslog message', () => {
  it.each([
    '<132>1 2026-01-31T12:00:00.000Z 10.0.0.1 - - - - \uFEFF<a/>',
    '<85>1 2026-01-31T13:00:00.123456+01:00 host app 7 IHE+RFC-3881 - \uFEFF<a/>',
    '<0>1 - - - - - [x@1 a="1 \\" \\] \\\\" b=""][y] \uFEFF<a/>',
  ])('has its content after %s', (text) => {
    expect(readSyslogMessage(Buffer.from(text)).content.toString()).toBe('\uFEFF<a/>');
  });

  it.each([
    ['<AuditMessage/>', /expected a priority/],
    ['<85>Jan 31 12:00:00 host app: <a/>', /the version 1/],
    ['<192>1 - - - - - - <a/>', /priority 192 is above 191/],
    ['<85>1 2026-02-30T12:00:00Z - - - - - <a/>', /is not a time/],
    ['<85>1 - - - <a/>', /process and message id/],
    ['<85>1 - - - - - <a/>', /expected structured data/],
  ])('is not %s', (text, cause) => {
    expect(() => readSyslogMessage(Buffer.from(text))).toThrow(cause);
  });
});

it('the inbox drops the oldest past either cap, and keeps a repeated refusal once', () => {
  const inbox = new AuditInbox(IN_MEMORY, { count: 3, bytes: 5000 });
  const add = (size, problem = 'refused') =>
    inbox.add({ bytes: Buffer.alloc(size), problem }, { address: undefined }, new Date());
  const kept = () => inbox.list({}, 10).map(({ sequence }) => sequence);
  for (const size of [1, 1, 1, 3000]) add(size);
  expect(kept()).toEqual([4, 3, 2]);
  add(3000);
  expect(kept()).toEqual([5]);
  for (const problem of ['distrusted', 'distrusted', 'expired']) add(0, problem);
  expect(kept()).toEqual([7, 6, 5]);
  inbox.close();
});
