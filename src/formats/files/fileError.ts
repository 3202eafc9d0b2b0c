import { getSystemErrorMap } from 'node:util';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EROFS: 'the disk is read-only',
  EBUSY: 'another program has it open',
  ERR_UNC_HOST_NOT_ALLOWED: 'VS Code does not allow this network host; add it to security.allowedUNCHosts',
};

/** Whether the error says that nothing is at the path. Any other error leaves that open. */
export function isAbsence(error: unknown): boolean {
  const { code } = error as NodeJS.ErrnoException;
  return code === 'ENOENT' || code === 'ENOTDIR' || code === 'ENAMETOOLONG';
}

/** Why reading or writing failed, as a clause. Node's own message would name our temporary file. */
export function describeFileError(error: unknown): string {
  const { code = '', errno = 0, message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? getSystemErrorMap().get(errno)?.[1] ?? message;
}
