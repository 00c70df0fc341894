// Reading the key file that a command names.
import { KeyFileError } from '../../formats/keyfiles/errors.js';
import { MAX_KEY_FILE_SIZE } from '../../formats/keyfiles/read.js';
import { UsageError } from '../shared/exit.js';
import { inputName, readWhole } from '../shared/input.js';
import { givenPassword, type PasswordOptions, readPassword } from '../shared/password.js';

/** Runs `read` on a file's content. The password is asked for only if the file turns out to need one. */
export async function withKeyFile<T>(
  path: string,
  options: PasswordOptions,
  read: (content: Uint8Array, password: string | undefined) => T,
): Promise<T> {
  const content = await readWhole(path, MAX_KEY_FILE_SIZE, 'a key file');
  try {
    try {
      return read(content, await givenPassword(options));
    } catch (error) {
      if (!(error instanceof KeyFileError && error.code === 'ERR_PASSWORD_REQUIRED')) throw error;
      return read(content, await readPassword(options));
    }
  } catch (error) {
    if (!(error instanceof KeyFileError)) throw error;
    throw new (error.code === 'ERR_KEY_OPTION' ? UsageError : Error)(`${inputName(path)}: ${error.message}`);
  } finally {
    content.fill(0);
  }
}
