import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';

/** Writes a self-signed `certificate.pem` and `key.pem` for this machine into `folder`. */
export function selfSigned(folder: string) {
  mkdirSync(folder, { recursive: true });
  const key = '-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key.pem';
  const names = '-subj /CN=localhost -addext subjectAltName=IP:127.0.0.1,DNS:localhost';
  execFileSync('openssl', `req -x509 ${key} -days 1 -out certificate.pem ${names}`.split(' '), {
    cwd: folder,
    stdio: 'ignore',
  });
  return { cert: readFileSync(`${folder}/certificate.pem`), key: readFileSync(`${folder}/key.pem`) };
}
