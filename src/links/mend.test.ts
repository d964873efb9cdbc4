import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mendAddress } from './mend.ts';

const C = 'AbHt7wzpHq3PqE6WkFkW4nMTG2VcJx9sYuLrD5e8aNoB';
const O = '9sYuLrD5e8aNoBAbHt7wzpHq3PqE6WkFkW4nMTG2VcJx';
const SECRET = 'Kq7'.repeat(40);
const LINKS = [
  `/s/${C}#link=${SECRET}`,
  `/get/${C}/${O}#bearer=${SECRET}-_x`,
  `/shared/${C}?all=true#bearer=${SECRET}`,
  `/upload/${C}#folder=%2FIn+box%25%2F&title=A+%26+B%3F&bearer=${SECRET}`,
];

/** As a browser holds it, once it has been clicked or pasted. */
const mended = (text) => mendAddress(new URL(text, 'http://localhost').href.slice('http://localhost'.length));
const inFragment = (link, change) => link.replace(/#.*/, change);
const wrapped = (link, mark) => link.replace(/\w{25}/g, `$&${mark}`);

test.each(LINKS)('%s is restored after what mail and chat programs do', (link) => {
  const quiet = [
    link,
    ...['.', ')', ').', ']', '>', ',', '!', '”', '%20', '?utm_source=mail'].map((end) => link + end),
    ...[' ', '%0D%0A', '%0A%3E%20', '\u200b', '\u00ad', '=%0D%0A'].map((mark) => wrapped(link, mark)),
    link.replaceAll('&', '&amp;'),
    inFragment(link, (fragment) => `#${encodeURIComponent(fragment.slice(1))}`),
  ];
  for (const text of quiet) expect(mended(text), text).toEqual({ address: link, wasExposed: false });

  const exposed = [
    link.replace('#', '%23'),
    link.replace('#', '%2523'),
    `${link.replace('#', '%23')}?utm_source=mail`,
    `${link.replace('#', '%23')}.`,
    inFragment(link, encodeURIComponent),
    inFragment(link, (fragment) => encodeURIComponent(encodeURIComponent(fragment))),
    link.replace(/[?#].*/, encodeURIComponent),
  ];
  for (const text of exposed) expect(mended(text), text).toEqual({ address: link, wasExposed: true });
});

test('a link without a secret loses what was put after it, and tracking does not hide a secret', () => {
  for (const link of [`/get/${C}/${O}`, `/shared/${C}?all=true`, `/upload/${C}#folder=%2FIn%2F&title=`])
    for (const end of ['.', ').', '>']) expect(mended(link + end).address).toBe(link);
  expect(mended(`/upload/${C}%23folder=%2FIn%2F`)).toEqual({
    address: `/upload/${C}#folder=%2FIn%2F`,
    wasExposed: false,
  });
  expect(mended(`/s/${C}?fbclid=1%23link=${SECRET}`).address).toBe(`/s/${C}?fbclid=1#link=${SECRET}`);
  expect(mended(`/c/${C}/o/${O}%23bearer=${SECRET}`).address).toBe(`/c/${C}/o/${O}#bearer=${SECRET}`);
});

test.each([
  `/c/${C}?path=/a%23link=b/`,
  `/zip/${C}/notes%20%23folder.`,
  `/get_by_attribute/${C}/FileName/a%20b).`,
  `/site/my.site/a%20b.html#at=x%3Fy%3D1`,
  `/get/my.site/${O}?download=true`,
  `/s/${C}?view=${O}#link=${SECRET}&in=a+b%2F100%25.%2F`,
])('%s is left as it is', (address) => expect(mendAddress(address)).toEqual({ address, wasExposed: false }));

test('whatever follows a link, its secret does not stay in the path', () => {
  fc.assert(
    fc.property(fc.constantFrom(...LINKS), fc.string({ unit: 'binary' }), (link, junk) => {
      expect(mendAddress(link.replace('#', '%23') + junk).address.split('#')[0]).toBe(link.split('#')[0]);
    }),
    { seed: 1 },
  );
});
