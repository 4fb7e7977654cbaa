import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { elementsOf } from '../scenario/export/sample';
import { button, estimate, expect, field, linkOf, open, square, test } from './app';
import { expectAccessible } from './classroom';
import { domainOf, stage } from './picture';

const title = '50% <of> a_b';

async function exported(page, name) {
  await button(page, 'Export').click();
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  expect(download.suggestedFilename()).toMatch(/^50-of-a-b[-.]/);
  return readFileSync(await download.path());
}

/** Sends text as a paste, or as a dropped file if it has a name. */
const send = (locator, text, name = '') =>
  locator.evaluate(
    (element, [text, name]) => {
      const data = new DataTransfer();
      if (name) data.items.add(new File([text], name));
      else data.setData('text/plain', text);
      const init = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      element.dispatchEvent(name ? new DragEvent('drop', init) : new ClipboardEvent('paste', init));
    },
    [text, name],
  );

test.use({ reducedMotion: 'reduce' });

test('each export holds what the page shows', async ({ page }) => {
  const shown = await open(page, linkOf({ title }));
  await expect(stage(page).locator('canvas')).toBeVisible();

  const rows = Papa.parse(String(await exported(page, 'History CSV')), {
    header: true,
    skipEmptyLines: true,
  }).data;
  expect(rows).toHaveLength(4);
  expect(Number(rows[3].estimate)).toBe(shown);
  expect(String(await exported(page, 'History LaTeX'))).toContain(
    String.raw`50\% \textless{}of\textgreater{} a\_b`,
  );
  expect(JSON.parse(String(await exported(page, 'Scenario JSON')))).toEqual(square({ title }));
  const [piece] = elementsOf(String(await exported(page, 'Fields, for ParaView VTU')), 'Piece');
  expect(piece.getAttribute('NumberOfCells')).toBe(rows[3].elements);
  const [triangles] = elementsOf(String(await exported(page, 'Mesh SVG')), 'path');
  expect(triangles.getAttribute('d').match(/Z/g)).toHaveLength(Number(rows[3].elements));

  const plot = String(await exported(page, 'Convergence SVG'));
  expect(elementsOf(plot, 'text').map((text) => text.textContent)).toEqual(
    expect.arrayContaining([title, 'unknowns', 'estimate']),
  );
  expect(plot).toContain('stroke="#1f5bb5"');
  expect(plot).not.toMatch(/var\(|color\(|calc\(|currentcolor/i);

  // The top of the colour scale is yellow: in the middle of the square, and on the legend at the right.
  const yellow = await page.evaluate(
    async (base64) => {
      const image = await createImageBitmap(
        new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]),
      );
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      return [0.1, 0.48, 0.982].map((x) => {
        const { data } = context.getImageData(x * image.width, 0, 1, image.height);
        return data.some((red, i) => i % 4 === 0 && red > 220 && data[i + 1] > 200 && data[i + 2] < 70);
      });
    },
    (await exported(page, 'Picture PNG')).toString('base64'),
  );
  expect(yellow).toEqual([false, true, true]);
});

test('the video has every phase, and can be cancelled', async ({ page }) => {
  await open(page, linkOf({ title, adapt: { maxSteps: 2 } }));
  await expect(stage(page).locator('canvas')).toBeVisible();
  const downloads = [];
  page.on('download', (download) => downloads.push(download));
  await button(page, 'Export').click();
  await expect(button(page, 'Playback video')).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Playback video').press('Enter');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('progressbar')).toHaveCount(0);

  const video = new Input({
    source: new BufferSource(await exported(page, 'Playback video')),
    formats: ALL_FORMATS,
  });
  // Four phases of the first step and two of the last, for two seconds each.
  expect(await video.computeDuration()).toBeCloseTo(12, 1);
  expect((await video.getPrimaryVideoTrack()).displayWidth).toBe(1280);
  expect(downloads).toHaveLength(1);
  await expect(button(page, 'solve')).toHaveAttribute('aria-pressed', 'true');
});

test('files open by picker, paste and drop; a refusal changes nothing', async ({ page }) => {
  const before = await open(page, linkOf({ model: { id: 'diffusion', data: { f: '7' } } }));
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open').click()]);
  await chooser.setFiles('test/fixtures/import/plate-41.msh');
  await expect(page.getByText('Opened “plate-41.msh”.')).toBeVisible();
  await expect.poll(() => estimate(page)).not.toBe(before);
  expect(domainOf(page).regions.length).toBeGreaterThan(0);
  await expect(field(page, 'Source').first()).toHaveValue('7');
  await page.locator('.notice').getByRole('button', { name: 'Undo' }).click();
  await expect.poll(() => estimate(page)).toBe(before);

  await send(field(page, 'Source'), '0 0\n9 0\n0 9');
  await send(page.locator('body'), '{"version": 1,', 'cut.json');
  await expect(page.getByRole('alert')).toContainText('Could not open “cut.json”: it is not valid JSON');
  expect(domainOf(page)).toEqual(square().domain);
  expect(await estimate(page)).toBe(before);

  await send(page.locator('body'), 'x;y\r\n0;0\r\n2,5;0\r\n0;1\r\n');
  await expect.poll(() => domainOf(page).outer.flat()).toEqual([0, 0, 2.5, 0, 0, 1]);
  await send(page.locator('body'), JSON.stringify(square({ title: 'Dropped' })), 'saved.json');
  await expect(page).toHaveTitle('Dropped · Hypercircle');
});
