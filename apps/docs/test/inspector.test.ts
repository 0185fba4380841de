import type { Page } from '@ndlight/runtimes';
import * as np from 'ndlight';
import { describe, expect, test } from 'vitest';
import { useSite } from './site.js';

const open = useSite();

async function openPart(name: string) {
  const page = await open('/inspector');
  const part = page.getByRole('region', { name: `${name} inspector` });
  const rows = (table: string) =>
    part
      .locator(`${table} tbody tr`)
      .evaluateAll((all) => all.map((row) => [...row.querySelectorAll('td')].map((cell) => cell.textContent)));
  const fact = (term: string) => part.locator(`dt:text-is("${term}") + dd`).innerText();
  return { page, part, rows, fact };
}

describe('a dtype', () => {
  test.each(["[('a', 'u1'), ('b', '>i4', (1,))]", "[['a', 'u1'], ['b', '>i4', [1]]]"])('lays out %s', async (spec) => {
    const { part, rows } = await openPart('dtype');
    await part.getByRole('textbox').fill(spec);
    expect(await rows('.fields')).toEqual([
      ['a', 'uint8', '0', '1', ''],
      ['padding', '', '1', '3', ''],
      ['b', "('>i4', (1,))", '4', '4', 'big-endian'],
    ]);
    await part.getByRole('checkbox').uncheck();
    const bytes = await part.locator('.byte').allInnerTexts();
    expect(bytes.map((text) => text.trim().replace(/\s+/, ':'))).toEqual(['0', '1:3', '2:2', '3:1', '4:0']);
  });

  test('marks overlaps, caps huge elements, and explains a bad spec', async () => {
    const { part, fact } = await openPart('dtype');
    await part.getByRole('textbox').fill("{ names: ['all', 'high'], formats: ['u4', 'u2'], offsets: [0, 2] }");
    expect(await part.locator('.shared').count()).toBe(2);
    await part.getByRole('textbox').fill('(10000,10000)f8');
    expect([await fact('Bytes'), await part.locator('.byte').count()]).toEqual(['800000000', 256]);
    await part.getByRole('textbox').fill('i3');
    expect(await part.getByRole('alert').innerText()).toMatch(/^TypeError: .*'i3'/);
  });
});

describe('a float', () => {
  test.each([
    ['float16', '6e-8', '0001', 'subnormal'],
    ['float32', '0.1', '3dcccccd', 'normal'],
    ['float64', '-inf', 'fff0000000000000', 'infinity'],
    ['longdouble', '0.1', '3ffbcccccccccccccccd', 'normal'],
  ])('takes apart the %s %s', async (type, text, hexadecimal, kind) => {
    const { part, fact } = await openPart('float');
    await part.getByRole('combobox').selectOption(type);
    await part.getByRole('textbox').fill(text);
    expect([await fact('Hexadecimal'), await fact('Class')]).toEqual([hexadecimal, kind]);
  });

  test('flips bits, and explains what is no number', async () => {
    const { part, fact } = await openPart('float');
    await part.getByRole('textbox').fill('1.5');
    await part.locator('.sign button').click();
    await part.locator('.exponent button').last().click();
    expect([await part.getByRole('textbox').inputValue(), await fact('Exponent')]).toEqual(['-0.75', '126 − 127 = -1']);
    await part.getByRole('textbox').fill('one');
    expect(await part.getByRole('alert').innerText()).toMatch(/^ValueError/);
  });
});

describe('a file', () => {
  async function drop(page: Page, name: string, bytes: Uint8Array): Promise<void> {
    const dataTransfer = await page.evaluateHandle(
      (file) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(file.bytes)], file.name));
        return transfer;
      },
      { name, bytes: [...bytes] },
    );
    await page.locator('.drop').dispatchEvent('drop', { dataTransfer });
    await page.locator('.name', { hasText: name }).waitFor();
    await page.locator('[aria-label="file inspector"] :is(.fields, .failure)').waitFor();
  }

  test('shows the values and lines of a big-endian matrix in Fortran order', async () => {
    const { page, part, rows, fact } = await openPart('file');
    await drop(page, 'a.npy', np.save(null, np.arange(6).astype('>f2').reshape(2, 3).T));
    expect(await fact('Shape')).toBe('[3, 2], in Fortran order');
    expect((await rows('.values')).join(' ')).toBe('0.0,3.0 1.0,4.0 2.0,5.0');
    await expect.poll(() => part.locator('[aria-label=line] > path').count()).toBe(2);
  });

  test('keeps names and strings as text', async () => {
    const { page, part, rows } = await openPart('file');
    const markup = '<img src=x class=injected>{{ 1 + 1 }}';
    const records = np.array(
      [[markup, 1, 2]],
      [
        ['__proto__', 'U40'],
        [markup, 'f4'],
        ['::2', 'i1'],
      ],
    );
    await drop(page, `${markup}.npz`, np.savez(null, { [markup]: records }));
    await part.locator('.chart svg').getByText(markup).waitFor();
    expect(await part.locator('.values thead th').allInnerTexts()).toEqual(['Row', '__proto__', markup, '::2']);
    expect(await rows('.values')).toEqual([[markup, '1.0', '2']]);
    expect(await part.getByLabel('Array').innerText()).toBe(markup);
    expect(await page.locator('.injected').count()).toBe(0);
  });

  test('shows every array of an archive, whatever its shape and dtype', async () => {
    const { page, part, rows } = await openPart('file');
    const cases: Record<string, [np.NDArray, firstValue: string | undefined, mark: string | null]> = {
      scalar: [np.array(2n ** 62n), '4611686018427387904', 'line'],
      empty: [np.zeros([0, 3]), undefined, null],
      long: [np.ones(100_000, 'bool'), 'True', 'area'],
      cube: [np.ones([2, 9, 9], 'c8'), '(1+0j)', 'raster'],
      dates: [np.array(['NaT'], 'M8[s]'), 'NaT', null],
      nested: [np.zeros([2, 2], [['at', [['x', 'g', [2]]]]]), '([0.0, 0.0],)', 'line'],
    };
    const arrays = Object.fromEntries(Object.entries(cases).map(([name, [array]]) => [name, array]));
    await drop(page, 'all.npz', np.savez_compressed(null, arrays));
    for (const [name, [, firstValue, mark]] of Object.entries(cases)) {
      await part.getByLabel('Array').selectOption({ label: name });
      expect((await rows('.values'))[0]?.[0], name).toBe(firstValue);
      if (mark) await part.locator(`.chart [aria-label=${mark}]`).first().waitFor({ state: 'attached' });
      else expect(await part.locator('.chart').count(), name).toBe(0);
    }
  });

  test('explains a cut file, then opens a picked one', async () => {
    const { page, part, fact } = await openPart('file');
    const bytes = np.save(null, np.zeros(100));
    await drop(page, 'cut.npy', bytes.slice(0, 200));
    expect(await part.getByRole('alert').innerText()).toMatch(/^ValueError: the file is cut short/);
    await part.locator('[type=file]').setInputFiles({ name: 'a.npy', mimeType: '', buffer: Buffer.from(bytes) });
    expect([await fact('Shape'), await part.getByRole('alert').count()]).toEqual(['[100]', 0]);
  });

  test('explains a damaged member of an archive, and shows the others', async () => {
    const { page, part, fact } = await openPart('file');
    const bytes = np.savez(null, { bad: np.zeros(100), good: np.ones(3) });
    bytes[500] ^= 1;
    await drop(page, 'damaged.npz', bytes);
    expect(await part.getByRole('alert').innerText()).toMatch(/^ValueError: .*bad/);
    await part.getByLabel('Array').selectOption({ label: 'good' });
    expect([await fact('Shape'), await part.getByRole('alert').count()]).toEqual(['[3]', 0]);
  });

  test('opens the sample', async () => {
    const { part, rows } = await openPart('file');
    await part.getByRole('button', { name: 'Open a sample' }).click();
    await expect.poll(async () => (await rows('.values'))[0]?.[0]).toBe('2024-02-29T12:00:00');
  });
});
