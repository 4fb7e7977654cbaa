import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import sirv from 'sirv';
import { InputError } from '../core/input-error';

/** Serves the built app to this machine only. Port 0 takes any free port. */
export async function serve(port: string): Promise<void> {
  if (!/^\d+$/.test(port) || Number(port) > 65535)
    throw new InputError('--port', 'must be a whole number from 0 to 65535');
  const files = sirv(join(import.meta.dirname, '../app'), { etag: true, maxAge: 0 });
  const server = createServer(files).listen(Number(port), '127.0.0.1');
  try {
    await once(server, 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(
      '--port',
      code === 'EADDRINUSE' ? `port ${port} is in use; choose another` : message,
    );
  }
  console.log(`Hypercircle is at http://localhost:${(server.address() as AddressInfo).port}/`);
}
