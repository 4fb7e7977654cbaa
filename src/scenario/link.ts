import { strFromU8, strToU8, Unzlib, zlibSync } from 'fflate';
import { InputError } from '../core/input-error';
import { limits, MOST_MEGABYTES } from '../core/limits';
import type { Scenario } from '../core/scenario';
import { readJson } from './json';
import { occursMoreThan } from './occurrences';
import { parseScenario } from './schema';

/** JSON, compressed by zlib, in the URL-safe base 64 without padding. */
export function packScenario(scenario: Scenario): string {
  const bytes = zlibSync(strToU8(JSON.stringify(scenario)), { level: 9 });
  return btoa(strFromU8(bytes, true)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export function unpackScenario(packed: string): Scenario {
  let input: unknown;
  try {
    const bytes = strToU8(atob(packed.replaceAll('-', '+').replaceAll('_', '/')), true);
    input = readJson(strFromU8(inflate(bytes)), 'link');
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError('link', 'this link is cut off or damaged; copy the whole of it and try again');
  }
  return parseScenario(input);
}

export function linkTo(base: string, scenario: Scenario): string {
  return `${base.split('#')[0]}#s=${packScenario(scenario)}`;
}

/** What follows the # of a link. */
export function parametersOf(link: string): URLSearchParams {
  if (link.length > limits.bytes)
    throw new InputError('link', `this link is longer than the limit of ${MOST_MEGABYTES}`);
  const fragment = link.slice(link.indexOf('#') + 1).trim();
  if (occursMoreThan(limits.entries - 1, /&/g, fragment))
    throw new InputError('link', `this link has more than the limit of ${limits.entries} parameters`);
  return new URLSearchParams(fragment);
}

export function scenarioOfLink(link: string): Scenario {
  const packed = parametersOf(link).get('s');
  if (packed === null)
    throw new InputError('link', 'this link holds no scenario; it may be cut off before "#s="');
  return unpackScenario(packed);
}

function inflate(bytes: Uint8Array): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Unzlib((chunk) => {
    size += chunk.length;
    if (size > limits.bytes)
      throw new InputError('link', `this link unpacks to more than the limit of ${MOST_MEGABYTES}`);
    chunks.push(chunk);
  });
  // In small pieces, since one byte can unpack to a thousand.
  const piece = 4096;
  for (let at = 0; at < bytes.length; at += piece)
    stream.push(bytes.subarray(at, at + piece), at + piece >= bytes.length);
  const whole = new Uint8Array(size);
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  // fflate skips the checksum, and without it one changed letter could open as another scenario.
  const checksum = new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4);
  if (checksum !== adler32(whole)) throw new RangeError('wrong checksum');
  return whole;
}

function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (const byte of bytes) {
    low = (low + byte) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}
