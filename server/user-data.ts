import { homedir } from 'node:os';
import path from 'node:path';

export function userDataFolder(): string {
  if (process.platform === 'win32')
    return process.env.LOCALAPPDATA || path.join(homedir(), 'AppData', 'Local');
  if (process.platform === 'darwin') return path.join(homedir(), 'Library', 'Application Support');
  return process.env.XDG_DATA_HOME || path.join(homedir(), '.local', 'share');
}
