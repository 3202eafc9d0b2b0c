import path from 'node:path';
import { expect, inject, onTestFinished, test } from 'vitest';
import { start } from '../support/rig.mjs';

test("the extension's page shows its pictures, and its links lead to their headings", async () => {
  const { page, stop } = await start({ vsix: inject('vsix') });
  onTestFinished(stop);
  await page.locator('.activitybar .codicon-extensions-view-icon').click();
  await page.locator('.extension-list-item', { hasText: 'Evenpart' }).first().click();
  const readme = page.frameLocator('iframe.webview').frameLocator('#active-frame');
  const widths = () => readme.locator('img').evaluateAll((images) => images.map((image) => image.naturalWidth > 0));
  await expect.poll(widths).toEqual([true, true]);
  if (process.env.EVENPART_SHOTS) await page.screenshot({ path: path.join(process.env.EVENPART_SHOTS, 'page.png') });

  await readme.getByRole('link', { name: 'Rules' }).click();
  const heading = readme.getByRole('heading', { name: 'Rules' });
  await expect
    .poll(() => heading.evaluate((element) => Math.abs(element.getBoundingClientRect().top)))
    .toBeLessThan(50);
});
