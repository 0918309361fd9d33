import type { LibraryModel } from '../model';
import { unknowns } from './shared';

/** A file may be a pipe to another goroutine, so using one forgets what that could change. */
export const os: LibraryModel = {
  path: 'os',
  source: `
var Args []string
var Stdin, Stdout, Stderr *File
var ErrExist, ErrNotExist error

type FileMode uint32
type File struct{ name string }

func Create(name string) (*File, error)
func Open(name string) (*File, error)
func OpenFile(name string, flag int, perm FileMode) (*File, error)
func Remove(name string) error
func (f *File) Close() error
func (f *File) Name() string
func (f *File) WriteString(s string) (int, error)

func Exit(code int) { panic(0) }

func Getenv(key string) string            { return unknown[string]() }
func LookupEnv(key string) (string, bool) { return unknown[string](), maybe() }
func Environ() []string                   { return fresh[string]() }

func ReadFile(name string) ([]byte, error) {
	anything()
	if maybe() {
		return nil, failure()
	}
	return entire(grown[byte](size())), unknown[error]()
}

func WriteFile(name string, data []byte, perm FileMode) error {
	read(data)
	anything()
	return unknown[error]()
}

func moved(f *File, p []byte) (int, error) {
	anything(f)
	return between(0, len(p)), unknown[error]()
}

func (f *File) Read(p []byte) (int, error)               { fill(p); return moved(f, p) }
func (f *File) ReadAt(p []byte, off int64) (int, error)  { fill(p); return moved(f, p) }
func (f *File) Write(p []byte) (int, error)              { read(p); return moved(f, p) }
func (f *File) WriteAt(p []byte, off int64) (int, error) { read(p); return moved(f, p) }
${unknowns}`,
};
