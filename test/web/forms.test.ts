import { describe, expect, it } from 'vitest';
import { entitledPatient, usePair } from '../support/pair.ts';
import { browse } from './support.ts';

const pair = usePair();

describe('patients', () => {
  it('are created, changed, given a document and removed', async () => {
    const created = await browse(pair, '/patients', { do: 'create', given: 'Zoë  Ann', family: "O'Test", id: '' });
    const id = created.path.split('/').at(-1);
    await browse(pair, created.path, { do: 'setState', state: 'SUSPENDED' });
    await browse(pair, created.path, {
      do: 'upload',
      kind: 'laboratory-report',
      file: new File(['%PDF-1.4\n'], 'a.pdf'),
    });
    const patient = await pair.client.patient(id);
    expect(patient).toMatchObject({ name: { given: ['Zoë', 'Ann'] }, state: 'SUSPENDED', documents: [{ size: 9 }] });

    await browse(pair, created.path, { do: 'deleteDocument', target: patient.documents[0].uniqueId });
    await browse(pair, created.path, { do: 'generate' });
    expect((await pair.client.patient(id)).documents).toMatchObject([{ kind: 'summary' }]);
    expect((await browse(pair, created.path, { do: 'remove' })).path).toBe('/patients');
    expect(await pair.client.patients(id)).toEqual([]);
  });

  it('keep what was typed after a mistake', async () => {
    const { status, text, html } = await browse(pair, '/patients', { do: 'create', family: 'Kept', id: 'nonsense' });
    expect(status).toBe(400);
    expect(text).toContain('a KVNR has the form');
    expect(html).toContain('value="Kept"');
  });

  it('have their prescriptions hidden and cancelled', async () => {
    const { patient } = await entitledPatient(pair.client);
    const page = `/patients/${patient.id}`;
    const list = () => pair.client.json('GET', `/api${page}/prescriptions`);
    await browse(pair, page, { do: 'prescribe', pzn: '99900016' });
    const [{ id }] = await list();
    await browse(pair, page, { do: 'unmark', target: id });
    expect(await list()).toMatchObject([{ euMarked: false }]);
    await browse(pair, page, { do: 'cancel', target: id });
    expect(await list()).toMatchObject([{ status: 'cancelled' }]);
  });
});

describe('faults and clock', () => {
  it('sends only the settings of the chosen kind, so the form works without script', async () => {
    await browse(pair, '/controls', { do: 'inject', kind: 'delay', ms: '5', status: '503', country: 'MT', times: '' });
    const faults = await pair.client.json('GET', '/api/faults');
    expect(faults).toEqual([{ id: expect.any(String), kind: 'delay', ms: 5, country: 'MT' }]);
    expect((await browse(pair, '/controls', { do: 'remove', target: faults[0].id })).text).toContain('No fault is set');
  });

  it('moves the clock, and a reset sets it right and ends the visits', async () => {
    const visit = await browse(pair, '/portal', { do: 'identify', country: 'NL', demo: 'X990000010' });
    const moved = await browse(pair, '/controls', { do: 'advance', amount: '25.5', unit: 'hours' });
    expect(moved.text).toContain('1 day, 1 hour, 30 minutes');
    await browse(pair, '/controls', { do: 'reset', evidence: 'delete' });
    expect((await pair.client.clock()).offsetMs).toBe(0);
    expect(await pair.client.exchanges()).toEqual([]);
    expect((await browse(pair, visit.path)).text).toContain('This visit has ended');
  });

  it.each([
    [{ do: 'constructor' }, 'no action "constructor"'],
    [{ do: 'inject', kind: 'delay', ms: 'soon' }, 'ms: '],
    [{ do: 'remove' }, 'lacks the field "target"'],
  ])('refuses %j', async (fields, words) => {
    expect(await browse(pair, '/controls', fields)).toMatchObject({
      status: 400,
      text: expect.stringContaining(words),
    });
  });
});

describe('validation', () => {
  const cda =
    '<ClinicalDocument xmlns="urn:hl7-org:v3">\r\n<templateId root="1.3.6.1.4.1.12559.11.10.1.3.1.1.3"/>\r\n<title>Größe</title></ClinicalDocument>';

  it.each([
    ['UTF-8', Buffer.from(cda)],
    ['UTF-16', Buffer.from(`\uFEFF${cda}`, 'utf16le')],
    ['Latin-1', Buffer.from(cda, 'latin1')],
  ])('marks the findings in an uploaded file in %s', async (_, bytes) => {
    const { findings } = await pair.client.json('POST', '/api/validate', Buffer.from(cda));
    const { text, html } = await browse(pair, '/validate', { do: 'validate', file: new File([bytes], 'größe.xml') });
    expect(text).toContain('Findings for größe.xml');
    expect(text).toContain('<title>Größe</title>');
    expect(findings.length).toBeGreaterThan(0);
    expect(html.match(/class="mark /g)).toHaveLength(findings.length);
  });
});
