import type { LibraryModel } from '../model';

export const ioutil: LibraryModel = {
  path: 'io/ioutil',
  source: `
import (
	"io"
	"os"
)

var Discard io.Writer

func NopCloser(r io.Reader) io.ReadCloser

func ReadAll(r io.Reader) ([]byte, error)  { return io.ReadAll(r) }
func ReadFile(name string) ([]byte, error) { return os.ReadFile(name) }

func WriteFile(name string, data []byte, perm os.FileMode) error { return os.WriteFile(name, data, perm) }
`,
};
