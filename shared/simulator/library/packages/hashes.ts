// hash and the packages that implement it.
import type { LibraryModel } from '../model';

const hash: LibraryModel = {
  path: 'hash',
  source: `
type Hash interface {
	Write(p []byte) (int, error)
	Sum(b []byte) []byte
	Reset()
	Size() int
	BlockSize() int
}

type Hash32 interface { Hash; Sum32() uint32 }
type Hash64 interface { Hash; Sum64() uint64 }
`,
};

/** `sums` has the size of the digest that each function gives at once. */
function digestPackage(path: string, size: number, sums: Record<string, number>): LibraryModel {
  const functions = Object.entries(sums).map(
    ([name, bytes]) =>
      `func ${name}(data []byte) [${bytes}]byte { read(data); return unknown[[${bytes}]byte]() }`,
  );
  return {
    path,
    source: `
import "hash"

const Size = ${size}

func New() hash.Hash
${functions.join('\n')}
`,
  };
}

const crc32: LibraryModel = {
  path: 'hash/crc32',
  source: `
import "hash"

const Size = 4

func NewIEEE() hash.Hash32
func ChecksumIEEE(data []byte) uint32 { read(data); return unknown[uint32]() }
`,
};

export const hashes: readonly LibraryModel[] = [
  hash,
  crc32,
  digestPackage('crypto/md5', 16, { Sum: 16 }),
  digestPackage('crypto/sha1', 20, { Sum: 20 }),
  digestPackage('crypto/sha256', 32, { Sum224: 28, Sum256: 32 }),
  digestPackage('crypto/sha512', 64, { Sum384: 48, Sum512: 64, Sum512_224: 28, Sum512_256: 32 }),
];
