import { button, expect, linkOf, open, test } from './app';
import { cameraOf, drag, locator, stage } from './picture';

const plane = linkOf({ model: { id: 'diffusion', exact: 'x + 2y' }, adapt: { maxSteps: 1 } });

/** The colour in the middle of the picture, as red, green, blue and alpha. */
const middleColour = (page) =>
  stage(page)
    .locator('canvas')
    .evaluate((canvas) => {
      const context = new OffscreenCanvas(1, 1).getContext('2d');
      context.drawImage(canvas, -canvas.width / 2, -canvas.height / 2);
      return [...context.getImageData(0, 0, 1, 1).data];
    });

/** Makes the picture's worker lose its WebGL context in the middle of the next drawing. */
const loseContext = (page, forGood: boolean) =>
  page
    .workers()
    .find((worker) => worker.url().includes('easel'))
    .evaluate((forGood) => {
      const { prototype } = WebGL2RenderingContext;
      const { clear } = prototype;
      prototype.clear = function () {
        prototype.clear = clear;
        this.getExtension('WEBGL_lose_context').loseContext();
      };
      if (forGood) OffscreenCanvas.prototype.getContext = () => null;
    }, forGood);

test('the pointer reads values, zooms into a corner and turns a surface', async ({ page }) => {
  await open(page, plane);
  const at = await locator(page);
  const readout = page.locator('.viewport-readout');
  const misreading = async () => {
    const [, x, y, value] = /\((.*), (.*)\).*= (.*)/.exec(await readout.textContent()) ?? [];
    return Math.abs(Number(x) + 2 * Number(y) - Number(value));
  };
  await page.mouse.move(...at(0.3, 0.6));
  await expect.poll(misreading).toBeLessThan(3e-3);

  await page.mouse.move(...at(0.01, 0.01));
  await stage(page).evaluate(
    (element, [clientX, clientY]) => {
      for (let i = 0; i < 60; i++)
        element.dispatchEvent(new WheelEvent('wheel', { clientX, clientY, deltaY: -400 }));
    },
    at(0.01, 0.01),
  );
  await expect.poll(() => cameraOf(page)[2]).toBeLessThan(2e-26);
  const [x, y, span] = cameraOf(page);
  expect(Math.hypot(x, y)).toBeLessThan(span);

  await button(page, 'Fit the domain').click();
  await button(page, '3D').click();
  await expect(page.locator('.viewport-scale')).toBeHidden();
  await drag(page, at(0.5, 0.5), at(0.6, 0.5));
  await expect.poll(() => cameraOf(page)[3]).toBeLessThan(10);
  await page.mouse.move(...at(0.5, 0.55));
  await expect.poll(misreading).toBeLessThan(3e-3);
});

test('two fingers zoom', async ({ page, context }) => {
  await open(page, `${plane}&camera=0.5_0.5_2`);
  const [x, y] = (await locator(page))(0.5, 0.5);
  const session = await context.newCDPSession(page);
  for (const [type, gap] of [
    ['touchStart', 40],
    ['touchMove', 160],
    ['touchEnd', 0],
  ] as const) {
    const touchPoints = gap ? [-gap, gap].map((dx, id) => ({ x: x + dx, y, id })) : [];
    await session.send('Input.dispatchTouchEvent', { type, touchPoints });
  }
  await expect.poll(() => cameraOf(page)[2]).toBeCloseTo(0.5, 1);
});

test('a lost context recovers, and without WebGL the page says why', async ({ page }) => {
  await open(page, plane);
  const at = await locator(page);
  const before = await middleColour(page);
  await loseContext(page, false);
  await drag(page, at(0.5, 0.5), at(0.5, 0.2));
  await expect.poll(async () => (await middleColour(page))[1]).toBeGreaterThan(before[1] + 20);

  await loseContext(page, true);
  await button(page, 'Fit the domain').click();
  await expect(page.getByText('no WebGL 2')).toBeVisible();
  const estimate = page.locator('data');
  const value = await estimate.getAttribute('value');
  await drag(page, at(1, 1), at(0.8, 0.8));
  await expect(estimate).not.toHaveAttribute('value', value);
});
