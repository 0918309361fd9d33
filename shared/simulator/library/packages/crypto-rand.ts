import type { LibraryModel } from '../model';

/** Reader is a variable, so it may be the user's. */
export const cryptoRand: LibraryModel = {
  path: 'crypto/rand',
  source: `
import "io"

var Reader io.Reader

func Read(b []byte) (int, error) { return io.ReadFull(Reader, b) }
`,
};
